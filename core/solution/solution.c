/* Reading a solution's results. */
#include "solution/solution.h"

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

int punc_solution_seed(const punc_solution *solution, int hole, punc_seed *seed)
{
    const punc_seeds *seeds = &solution->data.curved.seeds; /* none for the other kinds */
    if (hole < 0 || hole >= seeds->count) {
        return 0;
    }
    const punc_body body = punc_body_scaled(&seeds->holes[hole].body, solution->unit);
    *seed = (punc_seed){body.mass,
                        {body.momentum[0], body.momentum[1], body.momentum[2]},
                        seeds->holes[hole].scale};
    return 1;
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
