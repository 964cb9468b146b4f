#include "spectral/atlas.h"

#include "physics/background.h"

#include <float.h>

#define HANDOVER 0.6 /* of the way to another hole */

/* The smallest length in u near a hole. Spin and momentum that outweigh the bare mass stretch the
 * throat inwards. So does a charge close to it, most of all if spin gives u a source down there.
 * The powers are those that needed the fewest nodes. */
static double inner_scale(const punc_body *body)
{
    const double mass = body->mass;
    const double spin = punc_norm(body->spin);
    const double weight = fmax(sqrt(spin / 0.9), punc_norm(body->momentum));
    const double margin = fmax(1 - hypot(body->charge, body->magnetic_charge) / mass, 1e-8);
    const double power = 0.25 + fmin(15 * spin / (mass * mass), 0.5);
    return mass * mass / fmax(mass, weight) * pow(margin, power);
}

/* Azimuths are measured from the first momentum that has a part across the pole, or at right angles
 * to the first such spin. Then a mirror plane through the pole is phi = 0. */
static punc_frame frame_about(const punc_system *system, const double pole[3])
{
    for (int n = 0; n < 2 * system->count; n++) {
        const punc_body *body = &system->bodies[n / 2];
        const double *candidate = n % 2 ? body->spin : body->momentum;
        double across[3];
        punc_cross(pole, candidate, across);
        if (punc_norm(across) > 1e-6 * punc_norm(pole) * punc_norm(candidate)) {
            return punc_frame_about(pole, n % 2 ? across : candidate);
        }
    }
    return punc_frame_about(pole, NULL);
}

static punc_frame frame_of(const punc_system *system)
{
    const punc_body *first = &system->bodies[0];
    double pole[3] = {0};
    if (system->count == 1) {
        return frame_about(system, punc_norm(first->spin) > 0 ? first->spin : first->momentum);
    }
    if (system->count == 2) {
        punc_subtract(first->position, system->bodies[1].position, pole);
    }
    return frame_about(system, pole);
}

static bool is_negligible(double part, const double vector[3])
{
    return fabs(part) <= 4 * DBL_EPSILON * punc_norm(vector);
}

/* Spin is axial, so its mirror image is itself only if it is normal to the plane. */
static bool is_mirrored(const punc_system *system, const punc_frame *frame)
{
    bool mirrored = !punc_system_has(system, PUNC_MAGNETIC);
    for (int n = 0; n < system->count; n++) {
        const punc_body *body = &system->bodies[n];
        double offset[3];
        punc_subtract(body->position, system->bodies[0].position, offset);
        mirrored = mirrored && is_negligible(punc_dot(offset, frame->axes[1]), offset) &&
                   is_negligible(punc_dot(body->momentum, frame->axes[1]), body->momentum) &&
                   is_negligible(punc_dot(body->spin, frame->axes[0]), body->spin) &&
                   is_negligible(punc_dot(body->spin, frame->axes[2]), body->spin);
    }
    return mirrored;
}

/* Beyond this distance from hole n, everything looks like one point. */
static double outer_scale(const punc_system *system, int n)
{
    const punc_body *body = &system->bodies[n];
    double scale = 2 * (body->mass + sqrt(punc_norm(body->spin)) + punc_norm(body->momentum));
    for (int k = 0; k < system->count; k++) {
        scale = fmax(scale, 2 * punc_distance(body->position, system->bodies[k].position));
    }
    return scale;
}

/* Just beyond half-way to the closest neighbour, where the two charts hand over; 0 for none. */
static double neighbour_scale(const punc_system *system, int n)
{
    double closest = INFINITY;
    for (int k = 0; k < system->count; k++) {
        if (k != n) {
            closest = fmin(closest,
                           punc_distance(system->bodies[n].position, system->bodies[k].position));
        }
    }
    return system->count > 1 ? HANDOVER * closest : 0;
}

/* Roughly the part of u that the source of hole k gives at hole n. */
static double influence(const punc_body *k, const punc_body *n)
{
    const double distance = punc_distance(k->position, n->position);
    const double curvature = (punc_norm(k->spin) / distance + punc_norm(k->momentum)) / distance;
    const double potential = hypot(k->charge, k->magnetic_charge) / distance;
    return curvature * curvature + potential * potential * n->mass / distance;
}

/* In a hierarchy a chart also hands over to a hole far beyond its closest neighbour. This is the
 * same radius for the most influential of those; 0 if none matters. */
static double distant_scale(const punc_system *system, int n)
{
    const double beyond = 12 * neighbour_scale(system, n);
    double strongest = 1e-8;
    double scale = 0;
    for (int k = 0; k < system->count; k++) {
        const punc_body *other = &system->bodies[k];
        const double distance = punc_distance(system->bodies[n].position, other->position);
        if (distance > beyond && influence(other, &system->bodies[n]) > strongest) {
            strongest = influence(other, &system->bodies[n]);
            scale = HANDOVER * distance;
        }
    }
    return scale;
}

punc_atlas punc_atlas_for(const punc_system *system, punc_solver_kind solver)
{
    const bool spheroidal = system->count == 2 && solver == PUNC_AUTOMATIC_SOLVER;
    const punc_frame frame = frame_of(system);
    punc_atlas atlas = {.count = spheroidal ? 1 : system->count,
                        .mirrored = is_mirrored(system, &frame)};
    for (int n = 0; n < atlas.count; n++) {
        const punc_body *second = &system->bodies[spheroidal ? 1 : n];
        punc_chart *chart = &atlas.charts[n];
        chart->kind = spheroidal ? PUNC_SPHEROIDAL : PUNC_SPHERICAL;
        chart->frame = frame;
        chart->scale[0] = inner_scale(&system->bodies[n]);
        chart->scale[1] = spheroidal ? inner_scale(second) : outer_scale(system, n);
        chart->scale[2] = spheroidal ? 0 : neighbour_scale(system, n);
        chart->scale[3] = spheroidal ? 0 : distant_scale(system, n);
        for (int i = 0; i < 3; i++) {
            chart->focus[0][i] = system->bodies[n].position[i];
            chart->focus[1][i] = second->position[i];
        }
    }
    return atlas;
}

double punc_atlas_drift(const punc_atlas *a, const punc_atlas *b)
{
    double drift = 1;
    for (int n = 0; n < a->count; n++) {
        for (int k = 0; k < 2; k++) {
            const double ratio = a->charts[n].scale[k] / b->charts[n].scale[k];
            drift = fmax(drift, fmax(ratio, 1 / ratio));
        }
    }
    return drift;
}
