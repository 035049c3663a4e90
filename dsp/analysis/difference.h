/* How much the last 19 ms or so of a sound differ from the sound at each lag before: the difference
 * function of YIN (de Cheveigné and Kawahara 2002). Each tick's share of it is worked out once and
 * kept, so that every tick costs the same. */
#pragma once

#include "dsp/analysis/pitch_band.h"

enum {
    /* The window holds a period of this pitch. */
    WINDOWS_PER_SECOND = 55,
    /* The lags go at least as far as the period of this one. */
    LOWEST_PITCH_HZ = 50,
    MAX_WINDOW_TICKS = MAX_TICKS_PER_SECOND / WINDOWS_PER_SECOND + 1,
    MAX_LAGS = MAX_TICKS_PER_SECOND / LOWEST_PITCH_HZ * BAND_TICK_FRAMES,
    POWER_FRAMES = MAX_LAGS + MAX_WINDOW_TICKS * BAND_TICK_FRAMES,
};

typedef struct {
    size_t lag_count;
    size_t window_ticks;
    size_t next_row;
    /* These two run forwards in time, so from the longest lag to the shortest. */
    float powers[POWER_FRAMES]; /* of the tick's worth of band that ends at each frame */
    float tick_differences[MAX_WINDOW_TICKS][MAX_LAGS];
    float at_lag[MAX_LAGS]; /* the mean square of the difference */
} Difference;

/* `difference` is all zeros. */
void difference_prepare(Difference *difference, const PitchBand *band);

/* Call after the band has taken each tick. */
REALTIME void difference_update(Difference *difference, const PitchBand *band);

/* The part of the difference at a lag that is only a change of level. */
REALTIME double difference_of_level(const Difference *difference, size_t lag);

/* A difference smaller than this may be no more than rounding. */
REALTIME double difference_precision(const Difference *difference);
