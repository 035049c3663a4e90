/* The power of a sound, less any DC, under a Hann window of 40 ms. That is over two periods of the
 * lowest pitch, so it hardly ripples; and the window's slow start gives the follower time to notice
 * that a tone has stopped before the level shows it. */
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
    Moments ticks[MAX_LEVEL_TICKS + 1]; /* newest first */
} LevelMeter;

/* `meter` is all zeros. */
void level_meter_prepare(LevelMeter *meter, const Format *format);

/* Returns the power in the window that ends where this tick begins. */
REALTIME double level_meter_add_tick(LevelMeter *meter, const float *samples);

/* The power of some frames, less any DC. */
REALTIME double power_of(const float *samples, size_t frames);
