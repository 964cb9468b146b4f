/* A horizon's coordinate radii, in the data's own coordinates or in widened ones. */
#include "sampling/widening.h"

#include "base/error.h"
#include "numerics/legendre.h"

enum { RINGS = 24, MERIDIANS = 2 * RINGS };

static punc_status check_index(const punc_solution *solution, int index, punc_error *error)
{
    const punc_horizon *horizon = punc_solution_horizon(solution, index);
    if (!horizon) {
        return PUNC_FAIL(error, PUNC_INVALID, "horizon",
                         "there is no number %d; this solution has %d", index,
                         solution->horizon_count);
    }
    if (!horizon->found) {
        return PUNC_FAIL(error, PUNC_INVALID, "horizon", "number %d has no surface: %s", index,
                         horizon->reason);
    }
    return PUNC_OK;
}

punc_status punc_solution_widened_radii(const punc_solution *solution, double throat, int index,
                                        size_t count, const double *directions, double *radii,
                                        punc_error *error)
{
    punc_widening widening;
    punc_status status = check_index(solution, index, error);
    status = status ? status : punc_widening_of(solution, throat, &widening, error);
    if (status) {
        return status;
    }
    const punc_found_horizon *horizon = &solution->horizons[index];
    double center[3];
    for (int i = 0; i < 3; i++) {
        center[i] = horizon->measures.center[i] / solution->unit;
    }
    for (size_t k = 0; k < count; k++) {
        radii[k] = solution->unit *
                   punc_widened_radius(&widening, &horizon->shape, center, directions + 3 * k);
    }
    return PUNC_OK;
}

punc_status punc_solution_horizon_radii(const punc_solution *solution, int index, size_t count,
                                        const double *directions, double *radii, punc_error *error)
{
    return punc_solution_widened_radii(solution, 0, index, count, directions, radii, error);
}

punc_status punc_solution_widened_horizon(const punc_solution *solution, double throat, int index,
                                          punc_horizon *horizon, punc_error *error)
{
    punc_status status = punc_solution_widened_radii(solution, throat, index, 0, NULL, NULL, error);
    if (status) {
        return status;
    }
    *horizon = solution->horizons[index].measures;
    if (throat == 0) {
        return PUNC_OK;
    }
    double cosines[RINGS];
    double weights[RINGS];
    punc_gauss_legendre(RINGS, cosines, weights);
    horizon->mean_coordinate_radius = horizon->max_coordinate_radius = 0;
    horizon->min_coordinate_radius = INFINITY;
    for (int node = 0; node < RINGS * MERIDIANS && !status; node++) {
        const double cosine = cosines[node / MERIDIANS];
        const double sine = sqrt(1 - cosine * cosine);
        const double phi = 2 * M_PI * (node % MERIDIANS) / MERIDIANS;
        const double direction[3] = {sine * cos(phi), sine * sin(phi), cosine};
        double radius = 0;
        status = punc_solution_widened_radii(solution, throat, index, 1, direction, &radius, error);
        horizon->mean_coordinate_radius += weights[node / MERIDIANS] / (2 * MERIDIANS) * radius;
        horizon->min_coordinate_radius = fmin(horizon->min_coordinate_radius, radius);
        horizon->max_coordinate_radius = fmax(horizon->max_coordinate_radius, radius);
    }
    return status;
}
