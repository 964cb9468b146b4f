#include "kinds/kind.h"

#include <string.h>

const punc_kind *punc_kind_of(punc_data_kind kind)
{
    if (kind == PUNC_KERR_NEWMAN_PUNCTURES) {
        return punc_curved_kind();
    }
    return kind == PUNC_KERR_NEWMAN ? punc_exact_kind() : punc_flat_kind();
}

void punc_data_release(punc_data *data)
{
    punc_curved_release(&data->curved);
}

void punc_reader_release(punc_reader *reader)
{
    for (int chart = 0; chart < PUNC_MAX_HOLES; chart++) {
        punc_table_free(reader->tables[chart]);
    }
    punc_curved_reader_release(&reader->curved);
}

punc_status punc_solve_for_adm(punc_data_kind kind, const punc_problem *problem,
                               const punc_monitor *monitor, punc_adm *adm, punc_error *error)
{
    punc_monitor quiet = *monitor;
    punc_data data = {.kind = punc_kind_of(kind)};
    punc_summary summary = {0};
    const punc_status status = data.kind->solve(problem, &quiet, &data, &summary, error);
    *adm = summary.adm;
    punc_data_release(&data);
    return status;
}

punc_status punc_horizons_of_slice(const punc_data *data, double tolerance,
                                   const punc_monitor *monitor, punc_found_horizon *horizons,
                                   int *count, punc_error *error)
{
    const punc_slice slice = data->kind->slice(data);
    return punc_find_horizons(&slice, tolerance, monitor, horizons, count, error);
}

bool punc_tabulate_u(punc_reader *reader, double error)
{
    const punc_series *series = &reader->data->state.series;
    for (int chart = 0; chart < series->atlas.count; chart++) {
        reader->tables[chart] = punc_table_of(series, chart, error / sqrt(series->atlas.count));
        if (!reader->tables[chart]) {
            return false;
        }
    }
    return true;
}

void punc_read_u(const punc_reader *reader, const punc_vectors *points, punc_batch *workspace,
                 punc_batch u)
{
    static const double origin[3] = {0};
    const punc_series *series = &reader->data->state.series;
    if (!reader->tables[0]) {
        punc_series_evaluate(series, origin, points, workspace, u, NULL);
        return;
    }
    memset(u, 0, sizeof(punc_batch));
    for (int chart = 0; chart < series->atlas.count; chart++) {
        punc_table_add(reader->tables[chart], origin, points, u);
    }
}
