#include "soundfile/fir_resample.h"

#include <math.h>
#include <soxr.h>

#include "soundfile/memory_check.h"

bool fir_copy_at_rate(Fir *fir, const float *taps, size_t count, double from_rate, double to_rate,
                      Error *error)
{
    const bool is_copy = from_rate == to_rate;
    const size_t margin = is_copy ? 0 : (size_t)lround(RESAMPLING_MARGIN_SECONDS * from_rate);
    const size_t padded_count = count + 2 * margin;
    const double ratio = to_rate / from_rate;
    float *padded = ALLOCATE(float, padded_count);
    for (size_t i = 0; padded != NULL && i < count; i++) {
        padded[margin + i] = (float)((double)taps[i] / ratio);
    }
    *fir = (Fir){padded, (size_t)ceil((double)padded_count * ratio)};
    if (is_copy || padded == NULL) {
        return padded != NULL || FAIL(error, OUT_OF_MEMORY);
    }
    /* A wide transition band makes the resampler's ringing shorter. */
    soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, 0);
    quality.passband_end = 0.85;
    fir->taps = ALLOCATE(float, fir->count);
    soxr_error_t problem = OUT_OF_MEMORY;
    if (fir->taps != NULL && resampler_has_memory(1, padded_count + fir->count)) {
        problem = soxr_oneshot(from_rate, to_rate, 1, padded, padded_count, NULL, fir->taps,
                               fir->count, NULL, NULL, &quality, NULL);
    }
    free(padded);
    return problem == NULL || FAIL(error, "cannot resample it: %s", problem);
}
