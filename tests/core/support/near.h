/* cmocka, and a comparison of doubles that prints them in full and fails on NaN. With MARGINS
 * set in the environment, it also lists those that pass with less than a factor of 3 to spare. */
#ifndef TESTS_SUPPORT_NEAR_H
#define TESTS_SUPPORT_NEAR_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)

static inline void check_near(double actual, double expected, double tolerance, const char *text,
                              const char *file, int line)
{
    if (!(fabs(actual - expected) <= tolerance)) {
        print_error("%s is %.17g, not %.17g within %g\n", text, actual, expected, tolerance);
        _fail(file, line);
    }
    if (3 * fabs(actual - expected) > tolerance && getenv("MARGINS")) {
        print_message("margin %s:%d uses %.3f\n", file, line, fabs(actual - expected) / tolerance);
    }
}

#endif
