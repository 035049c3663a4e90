/* Resamples an FIR filter or impulse response to another sample rate, with libsoxr. */
#pragma once

#include "base/error.h"
#include "dsp/convolution/correction.h"

/* A resampled filter is delayed by this much, which leaves room for ringing before its first
 * tap. */
#define RESAMPLING_MARGIN_SECONDS 0.001

/* Makes a filter with the same frequency response at `to_rate`, or a plain copy if the rates are
 * equal. Call free(fir->taps) whether it succeeds or not. */
bool fir_copy_at_rate(Fir *fir, const float *taps, size_t count, double from_rate, double to_rate,
                      Error *error);
