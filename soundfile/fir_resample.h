#pragma once

#include "base/error.h"
#include "dsp/convolution/correction.h"

/* A resampled filter comes this much later, which leaves room to ring before its first tap. */
#define RESAMPLING_MARGIN_SECONDS 0.001

/* Makes a filter with the same frequency response at another rate, or a plain copy at the same.
 * Release with free(fir->taps), whatever the result. */
bool fir_copy_at_rate(Fir *fir, const float *taps, size_t count, double from_rate, double to_rate,
                      Error *error);
