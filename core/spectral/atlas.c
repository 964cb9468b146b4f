#include "spectral/atlas.h"
#include <stdlib.h>

/* The smallest length in u near a hole. Spin and momentum that outweigh the bare mass stretch the
 * throat inwards, and so does a charge close to it. */
static double inner_scale(const punc_body *body)
{
    const double mass = body->mass;
    const double weight = fmax(sqrt(punc_norm(body->spin) / 0.9), punc_norm(body->momentum));
    const double uncharged = 1 - hypot(body->charge, body->magnetic_charge) / mass;
    return 1 * mass * mass / fmax(mass, weight) * pow(fmax(uncharged, 1e-8), 0.5);
}

/* The first momentum or spin with a part across `pole`. Measuring azimuths from it makes every
 * mirror symmetry of the data a symmetry of the grid. */
static const double *meridian_of(const punc_system *system, const double pole[3])
{
    for (int n = 0; n < 2 * system->count; n++) {
        const punc_body *body = &system->bodies[n / 2];
        const double *candidate = n % 2 ? body->spin : body->momentum;
        double across[3];
        punc_cross(pole, candidate, across);
        if (punc_norm(across) > 1e-6 * punc_norm(pole) * punc_norm(candidate)) {
            return candidate;
        }
    }
    return NULL;
}

static punc_frame frame_of(const punc_system *system)
{
    const punc_body *first = &system->bodies[0];
    double pole[3] = {0};
    if (system->count == 1) {
        const double *axis = punc_norm(first->spin) > 0 ? first->spin : first->momentum;
        return punc_frame_about(axis, meridian_of(system, axis));
    }
    if (system->count == 2) {
        punc_subtract(first->position, system->bodies[1].position, pole);
    }
    return punc_frame_about(pole, meridian_of(system, pole));
}

/* Beyond this distance from hole n, everything looks like one point. */
static double outer_scale(const punc_system *system, int n)
{
    const punc_body *body = &system->bodies[n];
    double scale = 2 * (body->mass + sqrt(punc_norm(body->spin)) + punc_norm(body->momentum));
    for (int k = 0; k < system->count; k++) {
        scale = fmax(scale, 1 * punc_distance(body->position, system->bodies[k].position));
    }
    return scale;
}

punc_atlas punc_atlas_for(const punc_system *system, punc_solver_kind solver)
{
    const bool spheroidal = system->count == 2 && solver == PUNC_AUTOMATIC_SOLVER;
    const punc_frame frame = frame_of(system);
    punc_atlas atlas = {.count = spheroidal ? 1 : system->count};
    for (int n = 0; n < atlas.count; n++) {
        const punc_body *second = &system->bodies[spheroidal ? 1 : n];
        punc_chart *chart = &atlas.charts[n];
        chart->kind = spheroidal ? PUNC_SPHEROIDAL : PUNC_SPHERICAL;
        chart->frame = frame;
        chart->scale[0] = inner_scale(&system->bodies[n]);
        chart->scale[1] = spheroidal ? inner_scale(second) : outer_scale(system, n);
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
