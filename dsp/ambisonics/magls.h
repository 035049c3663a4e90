/* Magnitude least squares (Schörkhuber, Zaunschirm and Höldrich 2018): a filter from each harmonic
 * to an ear. In the bass they fit the head's responses. Where the order is too low for that, they
 * give up the phase, which the ear no longer follows, and fit the magnitudes alone. */
#pragma once

#include "dsp/ambisonics/weights.h"
#include "dsp/binaural/hrtf_set.h"
#include "dsp/core/format.h"

/* Fits the first `frames` of the responses at most. Adds to `powers` what each order gives to the
 * power of pink noise. NULL when out of memory. */
FilterBank *magls_design(const Format *format, unsigned order, const HrtfSet *hrtf, size_t ear,
                         size_t frames, OrderGains *powers);
