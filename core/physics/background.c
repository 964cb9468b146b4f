#include "physics/background.h"

#include "base/vector.h"

#include <float.h>
#include <string.h>

static double strength(const punc_body *body, punc_strength kind)
{
    if (kind == PUNC_MASS) {
        return body->mass;
    }
    return kind == PUNC_ELECTRIC ? body->charge : body->magnetic_charge;
}

static double difference_beyond_round_off(double a, double b)
{
    return fabs(a - b) > 4 * DBL_EPSILON * fabs(a) ? a - b : 0;
}

double punc_attraction(const punc_body *a, const punc_body *b)
{
    return difference_beyond_round_off(
        a->mass * b->mass, a->charge * b->charge + a->magnetic_charge * b->magnetic_charge);
}

double punc_mismatch(const punc_body *a, const punc_body *b, punc_strength first,
                     punc_strength second)
{
    return difference_beyond_round_off(strength(a, first) * strength(b, second),
                                       strength(b, first) * strength(a, second));
}

bool punc_system_has(const punc_system *system, punc_strength kind)
{
    for (int n = 0; n < system->count; n++) {
        if (strength(&system->bodies[n], kind) != 0) {
            return true;
        }
    }
    return false;
}

PUNC_VECTORIZED static void normalize(punc_vectors *offset, punc_smoothing smoothing,
                                      punc_batch inverse)
{
    punc_batch *x = offset->x;
    const double floor = punc_max(smoothing.tiny, 1 / PUNC_INVERSE_AT_PUNCTURE);
    const double epsilon4 = pow(smoothing.epsilon * smoothing.epsilon, 2);
    PUNC_EACH (p) {
        inverse[p] = x[0][p] * x[0][p] + x[1][p] * x[1][p] + x[2][p] * x[2][p];
    }
    if (epsilon4 > 0) {
        PUNC_EACH (p) {
            inverse[p] = sqrt(inverse[p] * inverse[p] + epsilon4);
        }
    }
    PUNC_EACH (p) {
        inverse[p] = 1 / punc_max(sqrt(inverse[p]), floor);
        x[0][p] *= inverse[p];
        x[1][p] *= inverse[p];
        x[2][p] *= inverse[p];
    }
}

PUNC_VECTORIZED static void sum_masses(punc_background *background)
{
    const punc_system *system = background->system;
    memset(background->eta, 0, sizeof background->eta);
    memset(background->deficit, 0, sizeof background->deficit);
    for (int n = 0; n < system->count; n++) {
        const double *inverse = background->inverse_distance[n];
        const double half_mass = system->bodies[n].mass / 2;
        PUNC_EACH (p) {
            background->eta[p] += half_mass * inverse[p];
        }
        for (int k = 0; k <= n; k++) {
            const double pair =
                punc_attraction(&system->bodies[n], &system->bodies[k]) / (k == n ? 4 : 2);
            PUNC_EACH (p) {
                background->deficit[p] += pair * inverse[p] * background->inverse_distance[k][p];
            }
        }
    }
}

void punc_background_complete(punc_background *background, const punc_system *system,
                              punc_smoothing smoothing)
{
    background->system = system;
    for (int n = 0; n < system->count; n++) {
        normalize(&background->normal[n], smoothing, background->inverse_distance[n]);
    }
    sum_masses(background);
}

PUNC_VECTORIZED static void shift(const punc_batch from, double distance, double *restrict to)
{
    PUNC_EACH (p) {
        to[p] = distance + from[p];
    }
}

void punc_background_at(punc_background *background, const punc_system *system,
                        const double origin[3], const punc_vectors *offsets,
                        punc_smoothing smoothing)
{
    for (int n = 0; n < system->count; n++) {
        for (int i = 0; i < 3; i++) {
            shift(offsets->x[i], origin[i] - system->bodies[n].position[i],
                  background->normal[n].x[i]);
        }
    }
    punc_background_complete(background, system, smoothing);
}

/* Adds factor * grad(1 / R_n). */
PUNC_VECTORIZED static void add_gradient(const punc_background *background, int n,
                                         const punc_batch factor, punc_vectors *sum)
{
    const double *inverse = background->inverse_distance[n];
    for (int i = 0; i < 3; i++) {
        PUNC_EACH (p) {
            sum->x[i][p] -= factor[p] * inverse[p] * inverse[p] * background->normal[n].x[i][p];
        }
    }
}

void punc_potential(const punc_background *background, punc_strength kind, punc_batch value,
                    punc_vectors *gradient)
{
    memset(value, 0, sizeof(punc_batch));
    memset(gradient, 0, sizeof *gradient);
    for (int n = 0; n < background->system->count; n++) {
        const double half = strength(&background->system->bodies[n], kind) / 2;
        if (half != 0) {
            punc_batch factor;
            PUNC_EACH (p) {
                factor[p] = half;
                value[p] += half * background->inverse_distance[n][p];
            }
            add_gradient(background, n, factor, gradient);
        }
    }
}

void punc_twist(const punc_background *background, punc_strength a, punc_strength b,
                punc_vectors *twist)
{
    const punc_system *system = background->system;
    memset(twist, 0, sizeof *twist);
    for (int k = 0; k < system->count; k++) {
        punc_batch factor = {0};
        for (int n = 0; n < system->count; n++) {
            const double pair = punc_mismatch(&system->bodies[n], &system->bodies[k], a, b) / 4;
            PUNC_EACH (p) {
                factor[p] += pair * background->inverse_distance[n][p];
            }
        }
        add_gradient(background, k, factor, twist);
    }
}

/* Adds a_i b_j + a_j b_i + diagonal * delta_ij at point p. */
PUNC_INLINE void add_symmetric(punc_batch tensor[6], int p, double ax, double ay, double az,
                               double bx, double by, double bz, double diagonal)
{
    tensor[0][p] += 2 * ax * bx + diagonal;
    tensor[1][p] += ax * by + ay * bx;
    tensor[2][p] += ax * bz + az * bx;
    tensor[3][p] += 2 * ay * by + diagonal;
    tensor[4][p] += ay * bz + az * by;
    tensor[5][p] += 2 * az * bz + diagonal;
}

PUNC_VECTORIZED static void add_bowen_york(const punc_background *background, int n,
                                           punc_batch curvature[6])
{
    const punc_body body = background->system->bodies[n];
    const double *momentum = body.momentum;
    const double *spin = body.spin;
    const punc_batch *normal = background->normal[n].x;
    PUNC_EACH (p) {
        const double x = normal[0][p];
        const double y = normal[1][p];
        const double z = normal[2][p];
        const double inverse = background->inverse_distance[n][p];
        const double linear = 1.5 * inverse * inverse;
        const double angular = 2 * linear * inverse;
        const double radial = linear * (momentum[0] * x + momentum[1] * y + momentum[2] * z);
        add_symmetric(curvature, p,
                      linear * momentum[0] + radial / 2 * x + angular * (spin[1] * z - spin[2] * y),
                      linear * momentum[1] + radial / 2 * y + angular * (spin[2] * x - spin[0] * z),
                      linear * momentum[2] + radial / 2 * z + angular * (spin[0] * y - spin[1] * x),
                      x, y, z, -radial);
    }
}

/* V of (6) is a rotation about the pair's axis times a scalar f, so its shear is V grad(ln f),
 * symmetrised. */
PUNC_VECTORIZED static void add_field_momentum(const punc_background *background, int n, int k,
                                               double mismatch, punc_batch curvature[6])
{
    const punc_body *bodies = background->system->bodies;
    const double separation = punc_distance(bodies[n].position, bodies[k].position);
    const punc_batch *a = background->normal[n].x;
    const punc_batch *b = background->normal[k].x;
    PUNC_EACH (p) {
        const double inverse_a = background->inverse_distance[n][p];
        const double inverse_b = background->inverse_distance[k][p];
        const double inverse_perimeter = 1 / (1 / inverse_a + 1 / inverse_b + separation);
        const double size = 2 * mismatch / separation * inverse_perimeter;
        const double along_a = size * (inverse_a + inverse_perimeter);
        const double along_b = size * (inverse_b + inverse_perimeter);
        add_symmetric(curvature, p, a[1][p] * b[2][p] - a[2][p] * b[1][p],
                      a[2][p] * b[0][p] - a[0][p] * b[2][p], a[0][p] * b[1][p] - a[1][p] * b[0][p],
                      along_a * a[0][p] + along_b * b[0][p], along_a * a[1][p] + along_b * b[1][p],
                      along_a * a[2][p] + along_b * b[2][p], 0);
    }
}

void punc_conformal_curvature(const punc_background *background, punc_batch curvature[6])
{
    const punc_system *system = background->system;
    memset(curvature, 0, 6 * sizeof(punc_batch));
    for (int n = 0; n < system->count; n++) {
        add_bowen_york(background, n, curvature);
        for (int k = n + 1; k < system->count; k++) {
            const double mismatch =
                punc_mismatch(&system->bodies[n], &system->bodies[k], PUNC_ELECTRIC, PUNC_MAGNETIC);
            if (mismatch != 0) {
                add_field_momentum(background, n, k, mismatch, curvature);
            }
        }
    }
}
