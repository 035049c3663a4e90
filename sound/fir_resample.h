#pragma once

#include "base/error.h"
#include "dsp/speakers/correction.h"

/* Gives the filter the same frequency response at another rate. It then comes 1 ms later, which
 * leaves the resampler room to ring before a peak in the first tap. */
bool fir_resample(Fir *fir, unsigned from_rate, unsigned to_rate, Error *error);
