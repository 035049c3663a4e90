/* Shelving filters that give a gain in each of the three bands. */
#pragma once

#include "dsp/core/bands.h"
#include "dsp/filters/biquad.h"

enum {
    BAND_SECTIONS = 2
};

/* -40 dB: the furthest that a filter puts one band under another. */
#define DEEPEST_BAND 0.01

/* The centres as biquad_warp() has them, which is all that a design needs of the sample rate. */
Bands bands_warp(unsigned sample_rate);

/* Two shelves that meet the gains at the centres, and nowhere pass `ceiling`. The largest gain must
 * be above zero. */
REALTIME void bands_design(Biquad shelves[BAND_SECTIONS], Bands warped, Bands gains,
                           double ceiling);
