#include "dsp/convolution/correction.h"

#include <math.h>

/* This is long enough for the treble of any correction filter to have died away. */
static const double peak_seconds = 0.05;

static size_t find_peak(Fir fir)
{
    size_t peak = 0;
    for (size_t i = 1; i < fir.count; i++) {
        peak = fabsf(fir.taps[i]) > fabsf(fir.taps[peak]) ? i : peak;
    }
    return peak;
}

bool correction_build(Correction *correction, const EngineFormat *format, Fir fir)
{
    *correction = (Correction){0};
    if (fir.taps == NULL) {
        return true;
    }
    const size_t partition_count = (fir.count - 1) / format->tick_frames + 1;
    correction->frames = fir.count;
    correction->onset_frames =
        smaller(fir.count, find_peak(fir) + (size_t)(peak_seconds * format->sample_rate));
    correction->bank = filter_bank_create(1, partition_count, format->tick_frames);
    float *padded = ALLOCATE(float, (partition_count * format->tick_frames));
    if (correction->bank != NULL && padded != NULL) {
        memcpy(padded, fir.taps, fir.count * sizeof(float));
        filter_bank_set(correction->bank, 0, padded);
        correction->convolver = convolver_create(correction->bank, 1, format->kernels);
    }
    free(padded);
    return correction->convolver != NULL;
}

void correction_release(Correction *correction)
{
    convolver_destroy(correction->convolver);
    filter_bank_destroy(correction->bank);
}
