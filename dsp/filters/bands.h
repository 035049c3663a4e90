/* Designs shelving filters that give a chosen gain in each of the three frequency bands. */
#pragma once

#include "dsp/core/bands.h"
#include "dsp/filters/biquad.h"

enum {
    BAND_SECTIONS = 2
};

/* A filter puts one band at most this far below another, which is -40 dB. */
#define MIN_BAND_RATIO 0.01

/* Returns the centres of the bands, prewarped as by biquad_warp(). A design needs nothing else from
 * the sample rate. */
Bands bands_warp(unsigned sample_rate);

/* Designs two shelves that have those gains at the centres of the bands, and never exceed
 * `ceiling`. The largest gain must be above zero. */
REALTIME void bands_design(Biquad shelves[BAND_SECTIONS], Bands warped, Bands gains,
                           double ceiling);
