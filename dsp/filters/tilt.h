/* A slope of 3 dB an octave, and so a phase of 45 degrees, between two frequencies. It is a ladder
 * of poles and zeros in turn, and flat at either end. */
#pragma once

#include <stdbool.h>

#include "dsp/core/cascade.h"

enum {
    TILT_SECTIONS = 3
};

typedef struct {
    double from_hz, to_hz; /* from 20 Hz up; or both the same, for no slope */
    bool rises;
} Tilt;

/* A filter at rest, with `gain` at `at_hz`. */
Cascade tilt_design(Tilt tilt, double at_hz, double gain, unsigned sample_rate);
double tilt_gain_at(const Cascade *filter, double frequency_hz, unsigned sample_rate);
