/* Elementary functions without branches or calls, for loops that must vectorise. Their absolute
 * error is a few units of round-off. */
#ifndef PUNC_NUMERICS_ELEMENTARY_H
#define PUNC_NUMERICS_ELEMENTARY_H

#include "base/batch.h"

#include <math.h>
#include <stdint.h>

/* 1 + w/3 + w^2/5 + ..., to round-off for |w| < 0.04: atanh(z)/z at w = z^2, atan(z)/z at -z^2. */
PUNC_INLINE double punc_odd_series(double w)
{
    const double w2 = w * w;
    const double w4 = w2 * w2;
    const double low = (1.0 / 3 + w * (1.0 / 5)) + w2 * (1.0 / 7 + w * (1.0 / 9));
    const double middle = (1.0 / 11 + w * (1.0 / 13)) + w2 * (1.0 / 15 + w * (1.0 / 17));
    const double high = 1.0 / 19 + w * (1.0 / 21);
    return 1 + w * (low + w4 * (middle + w4 * high));
}

/* For a positive, normal x. */
PUNC_INLINE double punc_log(double x)
{
    typedef union {
        double real;
        uint64_t bits;
    } word;
    /* Split x into 2^exponent and a mantissa between sqrt(1/2) and sqrt(2). */
    const uint64_t biased = (word){.real = x * M_SQRT2}.bits >> 52U;
    const double exponent = (word){.bits = biased | 0x4330000000000000U}.real - (0x1p52 + 1023);
    const double mantissa = x * (word){.bits = (2046 - biased) << 52U}.real;
    const double z = (mantissa - 1) / (mantissa + 1);
    return exponent * M_LN2 + 2 * z * punc_odd_series(z * z);
}

/* For x >= 0. */
PUNC_INLINE double punc_asinh(double x)
{
    return punc_log(x + sqrt(1 + x * x));
}

/* atan2(low, high) for 0 <= low <= high and high > 0. */
PUNC_INLINE double punc_angle_below(double low, double high)
{
    /* Turn back by the nearest of 0, pi/8 and pi/4; the bounds are tan(pi/16) and tan(3 pi/16). */
    const double once = low > 0.1989 * high ? 1 : 0;
    const double twice = low > 0.6682 * high ? 1 : 0;
    const double tangent = punc_max(once * 0.41421356237309504880, twice);
    const double z = (low - tangent * high) / (high + tangent * low);
    return (once + twice) * (M_PI / 8) + z * punc_odd_series(-z * z);
}

/* atan2(y, x) for x, y >= 0, not both 0. */
PUNC_INLINE double punc_angle(double y, double x)
{
    const double angle = punc_angle_below(punc_min(x, y), punc_max(x, y));
    return y > x ? M_PI / 2 - angle : angle;
}

#endif
