/* Fills one row of points. They come from arrays of coordinates, so any patch will do. */
#include "thorn.h"

enum { POINTS_AT_ONCE = 256 };

static void fill_run(const Punctured_Target *target, size_t first, size_t count)
{
    double points[3 * POINTS_AT_ONCE];
    for (size_t p = 0; p < count; p++) {
        for (int d = 0; d < 3; d++) {
            points[3 * p + d] = target->coordinates[d][first + p];
        }
    }
    punc_error error;
    if (punctured_data_fill(Punctured_Result()->data, count, points, &target->outputs, first,
                            Punctured_Warn, &error)) {
        CCTK_VERROR("%s", error.message);
    }
}

void Punctured_FillRow(const Punctured_Target *target, size_t first, size_t count)
{
    for (size_t done = 0; done < count; done += POINTS_AT_ONCE) {
        const size_t left = count - done;
        fill_run(target, first + done, left < POINTS_AT_ONCE ? left : POINTS_AT_ONCE);
    }
}
