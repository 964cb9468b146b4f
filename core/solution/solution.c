/* Reading a solution's results. */
#include "solution/solution.h"

#include "base/error.h"
#include "constraints/constraints.h"

#include <stdlib.h>

void punc_solution_free(punc_solution *solution)
{
    if (solution) {
        for (int k = 0; k < PUNC_MAX_HORIZONS; k++) {
            free(solution->horizons[k].shape.coefficients);
        }
        punc_data_release(&solution->data);
        free(solution);
    }
}

void punc_scale_adm(punc_adm *adm, double factor)
{
    adm->mass *= factor;
    adm->charge *= factor;
    adm->magnetic_charge *= factor;
    for (int i = 0; i < 3; i++) {
        adm->momentum[i] *= factor;
        adm->angular_momentum[i] *= factor * factor;
    }
}

const punc_summary *punc_solution_summary(const punc_solution *solution)
{
    return &solution->summary;
}

int punc_solution_horizon_count(const punc_solution *solution)
{
    return solution->horizon_count;
}

const punc_horizon *punc_solution_horizon(const punc_solution *solution, int index)
{
    return index >= 0 && index < solution->horizon_count ? &solution->horizons[index].measures
                                                         : NULL;
}

punc_status punc_solution_horizon_radii(const punc_solution *solution, int index, size_t count,
                                        const double *directions, double *radii, punc_error *error)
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
    for (size_t k = 0; k < count; k++) {
        radii[k] = solution->unit *
                   punc_shape_radius(&solution->horizons[index].shape, directions + 3 * k);
    }
    return PUNC_OK;
}

int punc_solution_spectrum(const punc_solution *solution, int axis,
                           double amplitudes[PUNC_MAX_RESOLUTION])
{
    const punc_series *series = &solution->data.state.series;
    double sums[PUNC_MAX_RESOLUTION];
    if (!series->coefficients || axis < 0 || axis > 2) {
        return 0;
    }
    return punc_series_spectrum(series, 0, series->atlas.count, axis, amplitudes, sums);
}

punc_status punc_solution_constraints(const punc_solution *solution, punc_constraints *constraints,
                                      punc_error *error)
{
    const punc_slice slice = solution->data.kind->slice(&solution->data);
    const punc_status status = punc_measure_constraints(&slice, constraints, error);
    if (!status) {
        punc_scale_adm(&constraints->surface_integrals, solution->unit);
    }
    return status;
}
