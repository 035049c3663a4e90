/* Designs biquads (second-order IIR filters) from analogue prototypes, by the bilinear transform S
 * = (1 - 1/z) / (1 + 1/z). */
#pragma once

#include <math.h>

#include "base/os/realtime.h"
#include "dsp/core/cascade.h"

/* This is the polynomial constant + linear S + square S^2. */
typedef struct {
    double constant, linear, square;
} Quadratic;

/* Prewarps a frequency, which means that it returns the magnitude of S at that frequency. */
REALTIME static inline double biquad_warp(double frequency_hz, unsigned sample_rate)
{
    return tan(M_PI * frequency_hz / sample_rate);
}

/* Works like biquad_warp(), but first lowers a frequency that is too high for the sample rate. */
static inline double biquad_warp_or_highest(double frequency_hz, unsigned sample_rate)
{
    const double max_fraction = 0.4;
    return biquad_warp(fmin(frequency_hz, max_fraction * sample_rate), sample_rate);
}

/* Returns the second-order Butterworth polynomial. `corner` is a prewarped frequency. */
REALTIME static inline Quadratic quadratic_with_corner(double corner)
{
    return (Quadratic){1, M_SQRT2 / corner, 1 / (corner * corner)};
}

REALTIME static inline Quadratic quadratic_scale(Quadratic quadratic, double factor)
{
    return (Quadratic){factor * quadratic.constant, factor * quadratic.linear,
                       factor * quadratic.square};
}

/* Returns the biquad for that ratio of polynomials. The denominator's constant term must be 1. */
REALTIME static inline Biquad biquad_from(Quadratic numerator, Quadratic denominator)
{
    const double scale = 1 / (1 + denominator.linear + denominator.square);
    Biquad biquad = {
        .b0 = (float)(scale * (numerator.constant + numerator.linear + numerator.square)),
        .b1 = (float)(scale * 2 * (numerator.constant - numerator.square)),
        .a1 = (float)(scale * 2 * (1 - denominator.square)),
        .a2 = (float)(scale * (1 - denominator.linear + denominator.square)),
    };
    /* With a low corner frequency, the rounding of the other coefficients changes the gain at 0 Hz.
     * In a feedback loop that gain could then exceed 1, so b2 is chosen to cancel the error. */
    const double sum = numerator.constant * (1 + (double)biquad.a1 + (double)biquad.a2);
    biquad.b2 = (float)(sum - (double)biquad.b0 - (double)biquad.b1);
    return biquad;
}

static inline Biquad biquad_low_pass(double corner)
{
    return biquad_from((Quadratic){.constant = 1}, quadratic_with_corner(corner));
}

static inline Biquad biquad_high_pass(double corner)
{
    const Quadratic poles = quadratic_with_corner(corner);
    return biquad_from((Quadratic){.square = poles.square}, poles);
}

/* Filters an impulse response in place, starting from zero state. This is for filter design. */
static inline void biquad_filter_response(Biquad biquad, float *response, size_t frames)
{
    double state[2] = {0, 0};
    for (size_t i = 0; i < frames; i++) {
        const double input = (double)response[i];
        const double output = (double)biquad.b0 * input + state[0];
        state[0] = (double)biquad.b1 * input - (double)biquad.a1 * output + state[1];
        state[1] = (double)biquad.b2 * input - (double)biquad.a2 * output;
        response[i] = (float)output;
    }
}
