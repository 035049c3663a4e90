/* Gives the unit tests cmocka, and random numbers that are the same on every run. */
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

#define assert_near(value, expected, tolerance)                                                    \
    assert_near_at((double)(value), (double)(expected), (tolerance), __LINE__)

/* Unlike assert_float_equal(), this fails on NaN. */
static inline void assert_near_at(double value, double expected, double tolerance, int line)
{
    if (!(fabs(value - expected) <= tolerance)) {
        fail_msg("line %d: %.9g is not within %g of %.9g", line, value, tolerance, expected);
    }
}

static inline double random_between(double lowest, double highest)
{
    static unsigned short seed[3] = {1, 2, 3};
    return lowest + (highest - lowest) * erand48(seed);
}

static inline size_t random_below(size_t limit)
{
    return (size_t)random_between(0, (double)limit);
}

static inline void fill_randomly(float *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        samples[i] = (float)random_between(-1, 1);
    }
}
