/* The stationary Kerr-Newman slice. It is not conformally flat, so psi is det(gamma)^(1/12). Its
 * K_ij is trace-free. */
#include "kinds/kind.h"

#include "base/tensor.h"
#include "exact/kerr_newman.h"
#include "physics/masses.h"

static punc_status solve(const punc_problem *problem, punc_monitor *monitor, punc_data *data,
                         punc_summary *summary, punc_error *error)
{
    data->state.system = problem->system;
    summary->holes[0].puncture_mass = problem->system.bodies[0].mass;
    summary->holes[0].puncture_mass_without_charge_term = problem->system.bodies[0].mass;
    summary->adm = punc_adm_quantities(&problem->system, 0);
    return punc_monitor_poll(monitor, error);
}

static punc_slice slice(const punc_data *data)
{
    return punc_kerr_newman_slice(&data->state.system.bodies[0]);
}

static void move(punc_cursor *cursor, punc_data *data)
{
    (void)data; /* the hole says it all */
    (void)cursor;
}

/* The contracted Christoffel symbol of chi gamma_ij. */
static void fill_connection(const punc_slice_point *slice, double chi, int p, punc_batch *values)
{
    const punc_geometry geometry = punc_geometry_of(slice->metric, slice->metric_gradient);
    double slope[3]; /* of ln det(gamma) */
    double raised[3];
    for (int k = 0; k < 3; k++) {
        slope[k] = punc_tensor_contract(geometry.inverse, slice->metric_gradient[k]);
    }
    punc_tensor_apply(geometry.inverse, slope, raised);
    for (int i = 0; i < 3; i++) {
        const double whole = punc_tensor_contract(geometry.inverse, geometry.christoffel[i]);
        /* It falls as R towards the puncture, where its two terms grow as 1 / R. */
        const double rest = whole + raised[i] / 6;
        values[PUNC_GTX + i][p] = fabs(rest) > 1e-14 * fabs(whole) ? rest / chi : 0;
    }
}

static void fill_point(const punc_kerr_newman_point *point, punc_field_set wanted, int p,
                       punc_batch *values)
{
    const punc_slice_point *slice = &point->slice;
    double inverse[6];
    const double chi = 1 / cbrt(punc_tensor_invert(slice->metric, inverse));
    values[PUNC_CHI][p] = chi;
    values[PUNC_W][p] = sqrt(chi);
    values[PUNC_PSI][p] = 1 / sqrt(sqrt(chi));
    values[PUNC_ALP][p] = point->lapse;
    for (int k = 0; k < 6; k++) {
        values[PUNC_GXX + k][p] = slice->metric[k];
        values[PUNC_KXX + k][p] = slice->curvature[k];
        values[PUNC_GTXX + k][p] = chi * slice->metric[k];
        values[PUNC_ATXX + k][p] = chi * slice->curvature[k];
    }
    for (int i = 0; i < 3; i++) {
        values[PUNC_BETAX + i][p] = point->shift[i];
        values[PUNC_EX + i][p] = slice->electric[i];
        values[PUNC_BX + i][p] = slice->magnetic[i];
        values[PUNC_AX + i][p] = point->potential[i];
    }
    if (wanted & punc_field_range(PUNC_GTX, PUNC_GTZ)) {
        fill_connection(slice, chi, p, values);
    }
}

static void fill(const punc_reader *reader, const punc_vectors *points, punc_field_set wanted,
                 punc_batch *workspace, punc_batch values[PUNC_FIELD_COUNT])
{
    (void)workspace;
    const punc_body *hole = &reader->data->state.system.bodies[0];
    punc_vectors offsets;
    punc_batch regular;
    PUNC_EACH (p) {
        regular[p] = 1;
        for (int i = 0; i < 3; i++) {
            offsets.x[i][p] = points->x[i][p] - hole->position[i];
        }
    }
    punc_smooth_offsets(hole, reader->gauge.smoothing, &offsets, regular);
    for (int p = 0; p < PUNC_BATCH; p++) {
        const double offset[3] = {offsets.x[0][p], offsets.x[1][p], offsets.x[2][p]};
        punc_kerr_newman_point point;
        punc_kerr_newman_fields(hole, offset, &point);
        fill_point(&point, wanted, p, values);
    }
    punc_mark_punctures(regular, values);
    punc_choose_lapse(&reader->gauge, values[PUNC_W], values);
}

const punc_kind *punc_exact_kind(void)
{
    static const punc_kind kind = {
        .format = 1,
        .solve = solve,
        .slice = slice,
        .find_horizons = punc_horizons_of_slice,
        .move = move,
        .without_u = "u belongs to puncture data, and the stationary Kerr-Newman slice has none; "
                     "ask for psi, which is det(gamma)^(1/12), or for the metric",
        .tabulate = punc_tabulate_u,
        .fill = fill};
    return &kind;
}
