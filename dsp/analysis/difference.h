/* The difference function of the YIN pitch detection algorithm (de Cheveigné and Kawahara 2002).
 * For each lag, it measures how much the last 19 ms or so of the signal differ from the signal one
 * lag earlier. Each tick's contribution is computed once and stored, so every tick costs the
 * same. */
#pragma once

#include "dsp/analysis/pitch_band.h"

enum {
    /* The window is long enough for one period at this frequency in hertz. */
    WINDOWS_PER_SECOND = 55,
    /* The longest lag is at least one period of this pitch. */
    LOWEST_PITCH_HZ = 50,
    MAX_WINDOW_TICKS = MAX_TICKS_PER_SECOND / WINDOWS_PER_SECOND + 1,
    MAX_LAGS = MAX_TICKS_PER_SECOND / LOWEST_PITCH_HZ * BAND_TICK_FRAMES,
    POWER_FRAMES = MAX_LAGS + MAX_WINDOW_TICKS * BAND_TICK_FRAMES,
};

typedef struct {
    size_t lag_count;
    size_t window_ticks;
    size_t next_row;
    /* Holds, for each frame, the power of the BAND_TICK_FRAMES frames that end there. It runs
     * forwards in time, that is, from the longest lag to the shortest. */
    float powers[POWER_FRAMES];
    /* Each row holds one tick's contribution, also from the longest lag to the shortest. */
    float tick_differences[MAX_WINDOW_TICKS][MAX_LAGS];
    float at_lag[MAX_LAGS]; /* Holds the mean squared difference, indexed by lag. */
} DifferenceFunction;

/* `difference` must be zeroed before this call. */
void difference_prepare(DifferenceFunction *difference, const PitchBand *band);

/* Call this after each pitch_band_add_tick(). */
REALTIME void difference_update(DifferenceFunction *difference, const PitchBand *band);

/* Returns the part of the difference at a lag that is due only to a change of level. */
REALTIME double difference_of_level(const DifferenceFunction *difference, size_t lag);

/* Returns the size below which a difference may be only rounding error. */
REALTIME double difference_precision(const DifferenceFunction *difference);
