#include "base/vector.h"

#include <stdbool.h>

static void normalize(double a[3])
{
    const double length = punc_norm(a);
    for (int i = 0; i < 3; i++) {
        a[i] /= length;
    }
}

static bool complete(punc_frame *frame, const double meridian[3])
{
    punc_cross(frame->axes[2], meridian, frame->axes[1]);
    if (!(punc_norm(frame->axes[1]) > 1e-8 * punc_norm(meridian))) {
        return false;
    }
    punc_cross(frame->axes[1], frame->axes[2], frame->axes[0]);
    normalize(frame->axes[0]);
    punc_cross(frame->axes[2], frame->axes[0], frame->axes[1]);
    return true;
}

punc_frame punc_frame_about(const double pole[3], const double *meridian)
{
    punc_frame frame = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    if (punc_norm(pole) > 0) {
        for (int i = 0; i < 3; i++) {
            frame.axes[2][i] = pole[i];
        }
        normalize(frame.axes[2]);
    }
    if (!meridian || !complete(&frame, meridian)) {
        const bool near_x = fabs(frame.axes[2][0]) > 0.8;
        complete(&frame, (const double[3]){near_x ? 0 : 1, near_x ? 1 : 0, 0});
    }
    return frame;
}
