#include "sound/fir_resample.h"

#include <math.h>
#include <soxr.h>

static const double margin_seconds = 0.001;

bool fir_resample(Fir *fir, unsigned from_rate, unsigned to_rate, Error *error)
{
    if (from_rate == to_rate) {
        return true;
    }
    const size_t margin = (size_t)lround(margin_seconds * from_rate);
    const size_t padded_count = fir->count + 2 * margin;
    const double ratio = (double)to_rate / from_rate;
    Fir result = {.count = (size_t)ceil((double)padded_count * ratio)};
    result.taps = ALLOCATE(float, result.count);
    float *padded = ALLOCATE(float, padded_count);
    soxr_error_t problem = OUT_OF_MEMORY;
    if (result.taps != NULL && padded != NULL) {
        for (size_t i = 0; i < fir->count; i++) {
            padded[margin + i] = (float)((double)fir->taps[i] / ratio);
        }
        /* A wide transition rings for less long. */
        soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, 0);
        quality.passband_end = 0.85;
        problem = soxr_oneshot(from_rate, to_rate, 1, padded, padded_count, NULL, result.taps,
                               result.count, NULL, NULL, &quality, NULL);
    }
    free(padded);
    free(fir->taps);
    *fir = result;
    return problem == NULL || FAIL(error, "cannot resample it: %s", problem);
}
