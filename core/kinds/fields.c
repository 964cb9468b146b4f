#include "kinds/fields.h"

#include "base/vector.h"

#include <string.h>

#define NEXT_TO_PUNCTURE 1e-20 /* in units of the mass */

void punc_power_lapse(const punc_gauge *gauge, const punc_batch w, punc_batch lapse)
{
    if (gauge->exponent == -2) {
        memcpy(lapse, w, sizeof(punc_batch));
    } else {
        for (int p = 0; p < PUNC_BATCH; p++) {
            lapse[p] = pow(w[p], -gauge->exponent / 2);
        }
    }
    if (gauge->lapse == PUNC_LAPSE_BROWNSVILLE) {
        PUNC_EACH (p) {
            lapse[p] = 2 / (1 + lapse[p]);
        }
    }
}

void punc_choose_lapse(const punc_gauge *gauge, const punc_batch w,
                       punc_batch values[PUNC_FIELD_COUNT])
{
    double *lapse = values[PUNC_ALP];
    if (gauge->lapse == PUNC_LAPSE_PSI_N || gauge->lapse == PUNC_LAPSE_BROWNSVILLE) {
        punc_power_lapse(gauge, w, lapse);
    } else if (gauge->lapse == PUNC_LAPSE_W) {
        memcpy(lapse, values[PUNC_W], sizeof(punc_batch));
    } else if (gauge->lapse == PUNC_LAPSE_AVERAGED || gauge->lapse == PUNC_LAPSE_ONE) {
        PUNC_EACH (p) {
            lapse[p] = gauge->lapse == PUNC_LAPSE_ONE ? 1 : (1 + lapse[p]) / 2;
        }
    }
}

PUNC_VECTORIZED static double least_square(const punc_vectors *offsets)
{
    const punc_batch *x = offsets->x;
    double least = INFINITY;
#pragma omp simd reduction(min : least)
    for (int p = 0; p < PUNC_BATCH; p++) {
        least = punc_min(x[0][p] * x[0][p] + x[1][p] * x[1][p] + x[2][p] * x[2][p], least);
    }
    return least;
}

void punc_smooth_offsets(const punc_body *hole, punc_smoothing smoothing, punc_vectors *offsets,
                         punc_batch regular)
{
    const double nearest = NEXT_TO_PUNCTURE * hole->mass;
    if (smoothing.epsilon == 0 && sqrt(least_square(offsets)) > fmax(smoothing.tiny, nearest)) {
        return;
    }
    const punc_frame frame = punc_frame_about(hole->spin, NULL);
    for (int p = 0; p < PUNC_BATCH; p++) {
        const double offset[3] = {offsets->x[0][p], offsets->x[1][p], offsets->x[2][p]};
        const double distance = punc_norm(offset);
        const double smoothed =
            fmax(sqrt(hypot(distance * distance, smoothing.epsilon * smoothing.epsilon)),
                 smoothing.tiny);
        const double radius = fmax(smoothed, nearest);
        for (int i = 0; i < 3 && radius > distance; i++) {
            offsets->x[i][p] = radius * (distance > 0 ? offset[i] / distance : frame.axes[2][i]);
        }
        regular[p] = radius > smoothed ? 0 : regular[p];
    }
}

void punc_mark_punctures(const punc_batch regular, punc_batch values[PUNC_FIELD_COUNT])
{
    for (int p = 0; p < PUNC_BATCH; p++) {
        if (regular[p] == 0) {
            values[PUNC_PSI][p] = INFINITY;
            values[PUNC_W][p] = values[PUNC_CHI][p] = 0;
            for (int k = 0; k < 6; k++) {
                values[PUNC_GXX + k][p] = values[PUNC_KXX + k][p] = NAN;
                values[PUNC_ATXX + k][p] = 0;
            }
        }
    }
}
