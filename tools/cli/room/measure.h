/* Plays an impulse from one source through the engine, and measures how the outputs die away. */
#pragma once

#include "config/show/setup.h"

enum {
    DECAY_POINTS_PER_SECOND = 500,
    MAX_DECAY_POINTS = 120 * DECAY_POINTS_PER_SECOND,
};

typedef struct {
    /* In the octave round each band's centre: the energy still to come, in dB under the whole
     * (Schroeder 1965). There are no points if the source is silent. */
    double levels_db[BAND_COUNT][MAX_DECAY_POINTS];
    size_t count;
    /* From 30 dB of each curve; NaN where it has no such stretch. */
    Bands t60_seconds;
} Decay;

/* Turns the scene's limiter off. */
bool decay_measure(Decay *decay, const Setup *setup, size_t source, Error *error);
