/* Three-vectors in flat space. */
#ifndef PUNC_BASE_VECTOR_H
#define PUNC_BASE_VECTOR_H

#include <math.h>

static inline double punc_dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline double punc_norm(const double a[3])
{
    return sqrt(punc_dot(a, a));
}

static inline void punc_subtract(const double a[3], const double b[3], double difference[3])
{
    for (int i = 0; i < 3; i++) {
        difference[i] = a[i] - b[i];
    }
}

static inline double punc_distance(const double a[3], const double b[3])
{
    double difference[3];
    punc_subtract(a, b, difference);
    return punc_norm(difference);
}

static inline void punc_cross(const double a[3], const double b[3], double product[restrict 3])
{
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
}

/* Three orthonormal, right-handed axes. */
typedef struct punc_frame {
    double axes[3][3];
} punc_frame;

/* The frame whose axes[2] points along `pole`, and whose axes[0] is the part of `meridian` across
 * it. A zero pole means z. A meridian that is NULL, zero or along the pole is chosen freely. */
punc_frame punc_frame_about(const double pole[3], const double *meridian);

static inline void punc_to_frame(const punc_frame *frame, const double a[3], double out[restrict 3])
{
    for (int i = 0; i < 3; i++) {
        out[i] = punc_dot(frame->axes[i], a);
    }
}

static inline void punc_from_frame(const punc_frame *frame, const double a[3],
                                   double out[restrict 3])
{
    for (int i = 0; i < 3; i++) {
        out[i] = frame->axes[0][i] * a[0] + frame->axes[1][i] * a[1] + frame->axes[2][i] * a[2];
    }
}

#endif
