#include "spectral/series_file.h"

/* The file's code for spherical charts with a fourth scale, which came with format 2. */
enum { HIERARCHICAL = PUNC_SPHERICAL + 1 };

static int code_of(const punc_atlas *atlas)
{
    return punc_atlas_is_hierarchical(atlas) ? HIERARCHICAL : (int)atlas->charts[0].kind;
}

int punc_series_format(const punc_series *series)
{
    return code_of(&series->atlas) == HIERARCHICAL ? 2 : 1;
}

void punc_move_frame(punc_cursor *cursor, punc_frame *frame)
{
    for (int i = 0; i < 3; i++) {
        punc_move_doubles(cursor, frame->axes[i], 3);
        cursor->failed |= !(fabs(punc_norm(frame->axes[i]) - 1) < 1e-9);
    }
}

void punc_move_series(punc_cursor *cursor, punc_series *series, int holes)
{
    for (int axis = 0; axis < 3; axis++) {
        series->resolution[axis] =
            punc_move_int(cursor, series->resolution[axis], 4, PUNC_MAX_RESOLUTION);
    }
    const int code = punc_move_int(cursor, code_of(&series->atlas), PUNC_SPHEROIDAL, HIERARCHICAL);
    const punc_chart_kind kind = code == PUNC_SPHEROIDAL ? PUNC_SPHEROIDAL : PUNC_SPHERICAL;
    cursor->failed |= series->resolution[2] % 2 || (kind == PUNC_SPHEROIDAL && holes != 2);
    series->atlas.count = kind == PUNC_SPHEROIDAL ? 1 : holes;
    for (int n = 0; n < series->atlas.count; n++) {
        punc_chart *chart = &series->atlas.charts[n];
        chart->kind = kind;
        punc_move_frame(cursor, &chart->frame);
        punc_move_doubles(cursor, chart->focus[0], 3);
        punc_move_doubles(cursor, chart->focus[1], 3);
        punc_move_doubles(cursor, chart->scale, code == HIERARCHICAL ? 4 : 3);
        cursor->failed |= !(chart->scale[0] > 0 && chart->scale[1] > 0 && chart->scale[2] >= 0 &&
                            chart->scale[3] >= 0);
    }
    punc_move_array(cursor, &series->coefficients, punc_series_size(series));
}

void punc_move_series_like(punc_cursor *cursor, punc_series *series, const punc_series *model)
{
    double *coefficients = series->coefficients;
    *series = *model;
    series->coefficients = coefficients;
    punc_move_array(cursor, &series->coefficients, punc_series_size(series));
}
