/* What fast-math flags break. test_fast_math.py builds this by the project's rules. */
#include <math.h>

#define EXPORTED __attribute__((visibility("default")))

EXPORTED double plus_zero(double x);
EXPORTED double finite_or_zero(double x);
EXPORTED double round_to_even(double x);
EXPORTED double tenth(double x);

double plus_zero(double x)
{
    return x + 0.0;
}

double finite_or_zero(double x)
{
    return isfinite(x) ? x : 0;
}

double round_to_even(double x)
{
    return (x + 0x1p53) - 0x1p53;
}

double tenth(double x)
{
    return x / 10;
}
