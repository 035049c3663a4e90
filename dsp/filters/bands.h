/* Walls and reverberation are given at 125 Hz, 1 kHz and 8 kHz. */
#pragma once

#include "dsp/filters/biquad.h"

enum {
    BAND_LOW,
    BAND_MID,
    BAND_HIGH,
    BAND_COUNT,

    BAND_SECTIONS = 2,
};

/* -40 dB: the furthest that a filter puts one band under another. */
#define DEEPEST_BAND 0.01

static const double band_centres_hz[BAND_COUNT] = {125, 1000, 8000};

typedef struct {
    double at[BAND_COUNT];
} Bands;

REALTIME static inline double bands_largest(Bands bands)
{
    return fmax(bands.at[BAND_LOW], fmax(bands.at[BAND_MID], bands.at[BAND_HIGH]));
}

/* The centres as biquad_warp() has them, which is all that a design needs of the sample rate. */
Bands bands_warp(unsigned sample_rate);

/* Two shelves that meet the gains at the centres, and nowhere pass `ceiling`. The largest gain must
 * be above zero. */
REALTIME void bands_design(Biquad shelves[BAND_SECTIONS], Bands warped, Bands gains,
                           double ceiling);
