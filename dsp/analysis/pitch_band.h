/* The pitch band is the part of a signal below 6.5 kHz, in which the pitch is detected. It is
 * low-pass filtered and resampled so that a tick always has BAND_TICK_FRAMES frames. Pitch
 * detection therefore takes the same work at every sample rate. */
#pragma once

#include "dsp/core/format.h"

enum {
    BAND_TICK_FRAMES = 128,
    /* This is enough history to detect the sudden end of a tone, at the lowest pitch and with the
     * shortest tick. */
    BAND_PAST_FRAMES = 24 * BAND_TICK_FRAMES,
    MAX_BAND_HALF_LENGTH = 128,
};

typedef struct {
    const Kernels *kernels;
    size_t tick_frames;
    double sample_rate; /* The band's own rate is between 32 and 64 kHz. */
    /* The low-pass filter has 2 * half_length + 1 taps. It runs at the input's rate or the band's
     * rate, whichever is higher. */
    size_t half_length;
    float taps[2 * MAX_BAND_HALF_LENGTH + 1];
    float unfiltered[2 * MAX_BAND_HALF_LENGTH + MAX_TICK_FRAMES];
    float past[BAND_PAST_FRAMES]; /* The oldest frame comes first. */
} PitchBand;

/* `band` must be zeroed before this call. */
void pitch_band_prepare(PitchBand *band, const EngineFormat *format);

REALTIME void pitch_band_add_tick(PitchBand *band, const float *samples);

/* Returns the last `frames` frames of the band. */
REALTIME static inline const float *pitch_band_last(const PitchBand *band, size_t frames)
{
    return band->past + BAND_PAST_FRAMES - frames;
}
