/* The fields of the Kerr-Newman slice. It is not conformally flat, so psi is det(gamma)^(1/12). Its
 * K_ij is trace-free. */
#include "sampling/fields.h"

#include "base/tensor.h"
#include "exact/kerr_newman.h"

#include <string.h>

/* Where the limits at the puncture are taken, in units of the mass. */
#define NEXT_TO_PUNCTURE 1e-20

/* Smoothing moves a point outwards; from the puncture itself, along the spin axis. Returns whether
 * the point is still at the puncture. */
static bool smooth(const punc_body *hole, const double axis[3], punc_smoothing smoothing,
                   double offset[3])
{
    const double distance = punc_norm(offset);
    const double smoothed = fmax(
        sqrt(hypot(distance * distance, smoothing.epsilon * smoothing.epsilon)), smoothing.tiny);
    const double radius = fmax(smoothed, NEXT_TO_PUNCTURE * hole->mass);
    for (int i = 0; i < 3 && radius > distance; i++) {
        offset[i] = radius * (distance > 0 ? offset[i] / distance : axis[i]);
    }
    return radius > smoothed;
}

static void fill_point(const punc_kerr_newman_point *point, bool at_puncture, int p,
                       punc_batch *values)
{
    const punc_slice_point *slice = &point->slice;
    double inverse[6];
    const double chi = at_puncture ? 0 : 1 / cbrt(punc_tensor_invert(slice->metric, inverse));
    values[PUNC_CHI][p] = chi;
    values[PUNC_W][p] = sqrt(chi);
    values[PUNC_PSI][p] = 1 / sqrt(sqrt(chi));
    values[PUNC_ALP][p] = point->lapse;
    for (int k = 0; k < 6; k++) {
        values[PUNC_GXX + k][p] = at_puncture ? NAN : slice->metric[k];
        values[PUNC_KXX + k][p] = at_puncture ? NAN : slice->curvature[k];
        values[PUNC_ATXX + k][p] = chi * slice->curvature[k];
    }
    for (int i = 0; i < 3; i++) {
        values[PUNC_BETAX + i][p] = point->shift[i];
        values[PUNC_EX + i][p] = slice->electric[i];
        values[PUNC_BX + i][p] = slice->magnetic[i];
        values[PUNC_AX + i][p] = point->potential[i];
    }
}

void punc_exact_fields(const punc_body *hole, const punc_gauge *gauge, const punc_vectors *points,
                       punc_batch values[PUNC_FIELD_COUNT])
{
    const punc_frame frame = punc_frame_about(hole->spin, NULL);
    for (int p = 0; p < PUNC_BATCH; p++) {
        double offset[3];
        punc_kerr_newman_point point;
        for (int i = 0; i < 3; i++) {
            offset[i] = points->x[i][p] - hole->position[i];
        }
        const bool at_puncture = smooth(hole, frame.axes[2], gauge->smoothing, offset);
        punc_kerr_newman_fields(hole, offset, &point);
        fill_point(&point, at_puncture, p, values);
    }
    double *lapse = values[PUNC_ALP];
    if (gauge->lapse == PUNC_LAPSE_PSI_N || gauge->lapse == PUNC_LAPSE_BROWNSVILLE) {
        punc_power_lapse(gauge, values[PUNC_W], lapse);
    } else if (gauge->lapse == PUNC_LAPSE_W) {
        memcpy(lapse, values[PUNC_W], sizeof(punc_batch));
    } else if (gauge->lapse == PUNC_LAPSE_AVERAGED || gauge->lapse == PUNC_LAPSE_ONE) {
        PUNC_EACH (p) {
            lapse[p] = gauge->lapse == PUNC_LAPSE_ONE ? 1 : (1 + lapse[p]) / 2;
        }
    }
}
