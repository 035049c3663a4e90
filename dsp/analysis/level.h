/* An RMS level meter. It measures the power of a signal, without DC, under a Hann window of 40 ms.
 * The window covers two periods or more of the lowest pitch, so the result has almost no ripple.
 * The window also rises slowly, which gives the follower time to notice that a tone has stopped
 * before the level shows it. */
#pragma once

#include "dsp/core/format.h"

enum {
    LEVEL_WINDOWS_PER_SECOND = 25,
    MAX_LEVEL_TICKS = MAX_TICKS_PER_SECOND / LEVEL_WINDOWS_PER_SECOND,
};

typedef struct {
    double sum, sum_of_squares;
} Moments;

typedef struct {
    size_t tick_frames;
    size_t tick_count;
    double weights[MAX_LEVEL_TICKS];
    Moments ticks[MAX_LEVEL_TICKS + 1]; /* The newest tick comes first. */
} LevelMeter;

/* `meter` must be zeroed before this call. */
void level_meter_prepare(LevelMeter *meter, const EngineFormat *format);

/* Adds one tick of samples. Returns the power in the window that ends where this tick begins. */
REALTIME double level_meter_add_tick(LevelMeter *meter, const float *samples);

/* Returns the power of the samples, without DC. */
REALTIME double power_of(const float *samples, size_t frames);
