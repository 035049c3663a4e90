/* Designs a spectral tilt filter, for pink noise and for the WFS prefilter. Between two frequencies
 * it has a slope of 3 dB per octave, and therefore a phase of 45 degrees. Outside them it is flat.
 * It is made of alternating poles and zeros. */
#pragma once

#include <stdbool.h>

#include "dsp/core/cascade.h"

enum {
    TILT_SECTIONS = 3
};

typedef struct {
    /* Both are 20 Hz or more, or else they are equal, which gives no slope. */
    double from_hz, to_hz;
    bool rises;
} Tilt;

/* Returns a filter with zero state, whose gain at `at_hz` is `gain`. */
Cascade tilt_design(Tilt tilt, double at_hz, double gain, unsigned sample_rate);
double tilt_gain_at(const Cascade *filter, double frequency_hz, unsigned sample_rate);
