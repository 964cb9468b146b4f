/* B. Carter, Phys. Rev. 174, 1559 (1968). Here u is the inverse of the Boyer-Lindquist radius, k
 * and Q^2 are the products of the charges, a is the spin, and x = l - a E for the energy E. Then
 *
 *     (dr / d tau)^2 = P^2 - D (1 + x^2 u^2),    P = E - k u - a x u^2,
 *     D = 1 - 2 u + (a^2 + Q^2) u^2.
 */
#include "orbit/light_charge.h"

#include "orbit/root.h"

#include <math.h>

typedef struct orbit {
    punc_light_charge body;
    double u, other;  /* at the turning points */
    double frequency; /* if the orbit is given by that instead */
} orbit;

static double inverse_radius(const punc_light_charge *body, double isotropic)
{
    return 1 / (isotropic + 1 + (1 - body->spin * body->spin - body->square) / (4 * isotropic));
}

static double horizon_factor(const orbit *o)
{
    return 1 - o->u * (2 - (o->body.spin * o->body.spin + o->body.square) * o->u);
}

/* P at the first turning point. */
static double local_energy(const orbit *o, double x)
{
    return sqrt(horizon_factor(o) * (1 + x * x * o->u * o->u));
}

static double energy_of(const orbit *o, double x)
{
    return local_energy(o, x) + o->u * (o->body.product + o->body.spin * x * o->u);
}

/* The difference quotient of -(dr / d tau)^2 in u, between the turning points. */
static double imbalance(const void *context, double x2)
{
    const orbit *o = context;
    const double k = o->body.product, q2 = o->body.square, a = o->body.spin;
    const double x = sqrt(x2), energy = energy_of(o, x), u = o->u, w = o->other;
    return (x2 + 2 * a * x * energy + a * a + q2 - k * k + q2 * x2 * (u * u + w * w)) * (u + w) -
           2 * (1 - k * energy) - 2 * (x2 + k * a * x) * (u * u + u * w + w * w);
}

static double solve_for_x(const orbit *o)
{
    const double sum = o->u + o->other;
    const punc_root start = {.x = 2 * (1 - o->body.product) / sum, .slope = sum, .high = INFINITY};
    return sqrt(punc_find_root(start, imbalance, o));
}

punc_turning_point punc_light_orbit(const punc_light_charge *body, double radius, double other)
{
    const orbit o = {*body, inverse_radius(body, radius), inverse_radius(body, other), 0};
    const double a = body->spin, u = o.u, x = solve_for_x(&o);
    const double ratio = local_energy(&o, x) / horizon_factor(&o);
    const double dilation = ratio + a * u * u * (x + a * ratio); /* dt / d tau */
    return (punc_turning_point){.angular_momentum = x + a * energy_of(&o, x),
                                .frequency = u * u * (x + a * ratio) / dilation,
                                .inertia = dilation / (radius * radius * u * u)};
}

static punc_last_orbit circle_at(const punc_light_charge *body, double u)
{
    const orbit o = {*body, u, u, 0};
    const double x = solve_for_x(&o), energy = energy_of(&o, x);
    return (punc_last_orbit){1 - energy, x + body->spin * energy};
}

/* It is the most tightly bound circle. Both its numbers are stationary there. */
punc_last_orbit punc_last_stable_orbit(const punc_light_charge *body)
{
    double outer = 0, inner = 1 / (1 + sqrt(1 - body->spin * body->spin - body->square));
    while (inner - outer > 1e-6) {
        const double third = (inner - outer) / 3;
        if (circle_at(body, inner - third).binding_energy >
            circle_at(body, outer + third).binding_energy) {
            outer += third;
        } else {
            inner -= third;
        }
    }
    return circle_at(body, (inner + outer) / 2);
}

/* d tau / dt on a circle of that frequency. */
static double clock_rate(const orbit *o, double u)
{
    const double a = o->body.spin, w = 1 - a * o->frequency;
    return sqrt(1 - (1 / (u * u) + a * a) * o->frequency * o->frequency -
                u * (2 - o->body.square * u) * w * w);
}

/* The inward force on that circle, over u^2: the derivative by u of the Lagrangian. */
static double pull(const void *context, double u)
{
    const orbit *o = context;
    const double w = 1 - o->body.spin * o->frequency;
    return (1 - o->body.square * u) * w * w - o->frequency * o->frequency / (u * u * u) -
           o->body.product * w * clock_rate(o, u);
}

double punc_light_angular_momentum(const punc_light_charge *body, double frequency)
{
    const orbit o = {.body = *body, .frequency = frequency};
    const double a = body->spin, g = 1 - body->product, kepler = cbrt(frequency * frequency / g);
    const double u =
        punc_find_root((punc_root){.x = kepler, .slope = 3 * g / kepler, .high = 1}, pull, &o);
    const double dragged = u * (2 - body->square * u) * (1 - a * frequency) * a;
    return ((1 / (u * u) + a * a) * frequency - dragged) / clock_rate(&o, u) +
           body->product * a * u;
}
