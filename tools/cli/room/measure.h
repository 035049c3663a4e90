/* Measures the reverberation time (T60): plays an impulse from one source through the engine, and
 * records how the outputs decay. */
#pragma once

#include "config/show/setup.h"

enum {
    DECAY_POINTS_PER_SECOND = 500,
    MAX_DECAY_POINTS = 120 * DECAY_POINTS_PER_SECOND,
};

typedef struct {
    /* These are the energy decay curves (Schroeder 1965), in the octave around each band's centre.
     * A point is the energy that is still to come, in dB relative to the total. There are no points
     * if the source is silent. */
    double levels_db[BAND_COUNT][MAX_DECAY_POINTS];
    size_t count;
    /* Each time is fitted to 30 dB of its curve. It is NaN if the curve has no such range. */
    Bands t60_seconds;
} Decay;

/* Measures the decay for one source. As a side effect, it turns the scene's limiter off. */
bool decay_measure(Decay *decay, const ShowSetup *setup, size_t source, Error *error);
