/* The band of a sound in which its pitch is sought, up to 6.5 kHz. It is resampled so that a tick
 * is always BAND_TICK_FRAMES long, which makes the work the same at every sample rate. */
#pragma once

#include "dsp/core/format.h"

enum {
    BAND_TICK_FRAMES = 128,
    /* Enough for a cut-off to be judged at the lowest pitch and the shortest tick. */
    BAND_PAST_FRAMES = 24 * BAND_TICK_FRAMES,
    MAX_BAND_HALF_LENGTH = 128,
};

typedef struct {
    const Kernels *kernels;
    size_t tick_frames;
    double sample_rate; /* of the band: from 32 to 64 kHz */
    size_t half_length; /* of the low-pass, which runs at the higher of the two rates */
    float taps[2 * MAX_BAND_HALF_LENGTH + 1];
    float unfiltered[2 * MAX_BAND_HALF_LENGTH + MAX_TICK_FRAMES];
    float past[BAND_PAST_FRAMES]; /* oldest first */
} PitchBand;

/* `band` is all zeros. */
void pitch_band_prepare(PitchBand *band, const Format *format);

REALTIME void pitch_band_add_tick(PitchBand *band, const float *samples);

/* The last `frames` of the band. */
REALTIME static inline const float *pitch_band_last(const PitchBand *band, size_t frames)
{
    return band->past + BAND_PAST_FRAMES - frames;
}
