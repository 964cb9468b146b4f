#include "support/resting_holes.h"

#include "base/tensor.h"

/* psi^2 = (1 + eta)^2 - (lambda eta)^2, where eta is the sum of m / 2R. */
static void fill_point(const punc_system *system, const double origin[3], const double offset[3],
                       punc_slice_point *point)
{
    double eta = 0;
    double slope[3] = {0};
    for (int hole = 0; hole < system->count; hole++) {
        const punc_body *body = &system->bodies[hole];
        double ray[3];
        for (int i = 0; i < 3; i++) {
            ray[i] = (origin[i] - body->position[i]) + offset[i];
        }
        const double distance = punc_norm(ray);
        eta += body->mass / (2 * distance);
        for (int i = 0; i < 3; i++) {
            slope[i] -= body->mass * ray[i] / (2 * distance * distance * distance);
        }
    }
    const double lambda = system->bodies[0].charge / system->bodies[0].mass;
    const double psi2 = 1 + eta * (2 + (1 - lambda * lambda) * eta);
    *point = (punc_slice_point){0};
    for (int i = 0; i < 3; i++) {
        point->metric[punc_pair(i, i)] = psi2 * psi2;
        point->electric[i] = -2 * lambda * slope[i] / (psi2 * psi2 * psi2);
        for (int k = 0; k < 3; k++) {
            point->metric_gradient[k][punc_pair(i, i)] =
                4 * psi2 * (1 + (1 - lambda * lambda) * eta) * slope[k];
        }
    }
}

static punc_status evaluate(const punc_slice *slice, const double origin[3], size_t count,
                            const double *offsets, punc_slice_point *points, punc_error *error)
{
    (void)error;
    for (size_t p = 0; p < count; p++) {
        fill_point(&slice->system, origin, offsets + 3 * p, &points[p]);
    }
    return PUNC_OK;
}

punc_slice resting_holes(const punc_system *system)
{
    punc_slice slice = {.system = *system, .evaluate = evaluate};
    for (int hole = 0; hole < system->count; hole++) {
        const punc_body *body = &system->bodies[hole];
        slice.horizon_radius[hole] =
            sqrt((body->mass - body->charge) * (body->mass + body->charge)) / 2;
    }
    return slice;
}

punc_slice resting_pair(double separation, double mass, double charge_to_mass)
{
    const punc_system system = {
        .count = 2,
        .bodies = {{.mass = 1, .charge = charge_to_mass, .position = {separation / 2}},
                   {.mass = mass, .charge = charge_to_mass * mass, .position = {-separation / 2}}}};
    return resting_holes(&system);
}
