/* Conformally flat puncture data: docs/method/flat.md. */
#include "kinds/kind.h"

#include "flat/puncture_slice.h"
#include "flat/refine.h"
#include "physics/masses.h"
#include "spectral/series_file.h"

static punc_status solve(const punc_problem *problem, punc_monitor *monitor, punc_data *data,
                         punc_summary *summary, punc_error *error)
{
    const punc_state *state = &data->state;
    const punc_status status = punc_refine(problem, monitor, &data->state, error);
    if (status) {
        return status;
    }
    for (int n = 0; n < state->system.count; n++) {
        const double u = state->u_at_puncture[n];
        summary->holes[n].puncture_mass = punc_puncture_mass(&state->system, n, u);
        summary->holes[n].puncture_mass_without_charge_term =
            punc_puncture_mass_without_charge_term(&state->system, n, u);
    }
    summary->adm = punc_adm_quantities(&state->system, state->source_integral);
    return PUNC_OK;
}

static punc_slice slice(const punc_data *data)
{
    return punc_puncture_slice(&data->state);
}

static void move(punc_cursor *cursor, punc_data *data)
{
    punc_move_series(cursor, &data->state.series, data->state.system.count);
}

static void fill(const punc_reader *reader, const punc_vectors *points, punc_field_set wanted,
                 punc_batch *workspace, punc_batch values[PUNC_FIELD_COUNT])
{
    punc_read_u(reader, points, workspace, values[PUNC_U]);
    punc_flat_fields(&reader->data->state.system, &reader->gauge, points, wanted, values);
}

const punc_kind *punc_flat_kind(void)
{
    static const punc_kind kind = {.format = 1,
                                   .solve = solve,
                                   .slice = slice,
                                   .find_horizons = punc_horizons_of_slice,
                                   .move = move,
                                   .tabulate = punc_tabulate_u,
                                   .fill = fill};
    return &kind;
}
