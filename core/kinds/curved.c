/* Kerr-Newman punctures: docs/method/kerr-newman.md. */
#include "kinds/kind.h"

#include "base/error.h"
#include "constraints/extent.h"
#include "curved/solver.h"
#include "spectral/series_file.h"

static punc_status solve(const punc_problem *problem, punc_monitor *monitor, punc_data *data,
                         punc_summary *summary, punc_error *error)
{
    const punc_curved *curved = &data->curved;
    const punc_status status =
        punc_solve_curved(problem, monitor, &data->curved, &summary->adm, error);
    double u[PUNC_MAX_HOLES] = {0};
    if (status) {
        return status;
    }
    if (curved->state.series.coefficients && !punc_series_at_punctures(&curved->state.series, u)) {
        return punc_out_of_memory(error);
    }
    for (int n = 0; n < curved->seeds.count; n++) { /* (13) */
        const punc_seed_hole *hole = &curved->seeds.holes[n];
        summary->holes[n].puncture_mass = summary->holes[n].puncture_mass_without_charge_term =
            hole->body.mass + 2 * hole->scale * hole->throat * u[n];
    }
    return PUNC_OK;
}

static punc_slice slice(const punc_data *data)
{
    return punc_curved_slice(&data->curved);
}

static punc_status find_horizons(const punc_data *data, double tolerance,
                                 const punc_monitor *monitor, punc_found_horizon *horizons,
                                 int *count, punc_error *error)
{
    punc_curved_reader reader = {.data = &data->curved};
    const punc_slice tabulated = punc_tabulated_slice(&reader);
    double center[3];
    double energy = 0;
    for (int n = 0; n < tabulated.system.count; n++) {
        energy +=
            hypot(tabulated.system.bodies[n].mass, punc_norm(tabulated.system.bodies[n].momentum));
    }
    /* Only holes this close are searched for a common horizon. */
    const bool close = punc_system_extent(&tabulated.system, center) < 2.5 * energy;
    const bool ready = close ? punc_curved_tabulate(&reader, tolerance)
                             : punc_curved_tabulate_near(&reader, tolerance, NULL);
    const punc_status status =
        ready ? punc_find_horizons(&tabulated, tolerance, monitor, horizons, count, error)
              : punc_out_of_memory(error);
    punc_curved_reader_release(&reader);
    return status;
}

static void move(punc_cursor *cursor, punc_data *data)
{
    punc_curved *curved = &data->curved;
    const punc_system *system = &curved->state.system;
    curved->seeds.count = system->count;
    for (int n = 0; n < system->count; n++) {
        punc_seed_hole *hole = &curved->seeds.holes[n];
        if (cursor->in) {
            hole->body = system->bodies[n];
        }
        punc_move_doubles(cursor, hole->body.momentum, 3);
        punc_move_doubles(cursor, &hole->scale, 1);
        punc_move_doubles(cursor, hole->swirl, 3);
        cursor->failed |= !(hole->scale >= 1 && punc_seed_complete(hole));
    }
    if (system->count == 1) {
        return;
    }
    punc_move_series(cursor, &curved->state.series, system->count);
    for (int i = 0; i < 3; i++) {
        punc_move_series_like(cursor, &curved->vector[i], &curved->state.series);
    }
}

static bool tabulate(punc_reader *reader, double error)
{
    reader->curved.data = &reader->data->curved;
    return punc_curved_tabulate(&reader->curved, error);
}

static void fill(const punc_reader *reader, const punc_vectors *points, punc_field_set wanted,
                 punc_batch *workspace, punc_batch values[PUNC_FIELD_COUNT])
{
    static const double origin[3] = {0};
    const punc_curved_reader summing = {.data = &reader->data->curved};
    const punc_seeds *seeds = &summing.data->seeds;
    punc_vectors offsets[PUNC_MAX_HOLES];
    punc_corrections corrections;
    punc_batch regular;
    punc_batch free_w;
    PUNC_EACH (p) {
        regular[p] = 1;
    }
    punc_offsets_from_holes(seeds, origin, points, offsets);
    /* The unknowns are read where smoothing puts a point, since their gradients are poor at a
     * puncture and only the unsmoothed conformal factor hides that. */
    punc_vectors moved = *points;
    for (int n = 0; n < seeds->count; n++) {
        const punc_vectors before = offsets[n];
        punc_smooth_offsets(&seeds->holes[n].body, reader->gauge.smoothing, &offsets[n], regular);
        for (int i = 0; i < 3; i++) {
            PUNC_EACH (p) {
                moved.x[i][p] += offsets[n].x[i][p] - before.x[i][p];
            }
        }
    }
    const punc_nodal solved = punc_read_corrections(
        reader->curved.data ? &reader->curved : &summing, origin, &moved, workspace, &corrections);
    punc_kernels()->fill_fields(seeds, offsets, &solved, values, free_w);
    punc_mark_punctures(regular, values);
    if (wanted & punc_field_range(PUNC_ALP, PUNC_ALP)) {
        punc_gauge gauge = reader->gauge;
        gauge.lapse = gauge.lapse == PUNC_LAPSE_DEFAULT ? PUNC_LAPSE_PSI_N : gauge.lapse;
        PUNC_EACH (p) {
            free_w[p] *= regular[p];
        }
        punc_choose_lapse(&gauge, free_w, values);
    }
}

const punc_kind *punc_curved_kind(void)
{
    static const punc_kind kind = {.format = 2,
                                   .solve = solve,
                                   .slice = slice,
                                   .find_horizons = find_horizons,
                                   .move = move,
                                   .tabulate = tabulate,
                                   .fill = fill};
    return &kind;
}
