/* Designs a filter from each harmonic to one ear, for binaural decoding by magnitude least squares
 * (MagLS; Schörkhuber, Zaunschirm and Höldrich 2018).
 *
 * At low frequencies the filters fit the HRTFs in magnitude and phase. Higher up, the order is too
 * low for that and the ear no longer follows the phase, so they fit only the magnitudes. */
#pragma once

#include "dsp/ambisonics/weights.h"
#include "dsp/binaural/hrtf_set.h"
#include "dsp/core/format.h"

/* Fits at most the first `frames` of each HRIR. Adds each order's contribution to the power of pink
 * noise to `powers`. Returns NULL when out of memory. */
FilterBank *magls_design(const EngineFormat *format, unsigned order, const HrtfSet *hrtf,
                         size_t ear, size_t frames, OrderGains *powers);
