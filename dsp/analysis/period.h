/* Finds a sound's period among the dips of its difference function. */
#pragma once

#include "dsp/analysis/difference.h"

/* A dip must go below this to count at all. */
#define NOISE_APERIODICITY 0.5

typedef struct {
    double frames; /* of the band; 0 if the sound has no period */
    /* The difference there, over its mean at all shorter lags. It is about the share of the power
     * that does not repeat. */
    double aperiodicity;
    /* The share of the period by which the lag can be off before the difference doubles. */
    double uncertainty;
} Period;

/* What repeats must have at least `least_power`. `followed_frames` is the period of the tone that
 * is sounding, or 0. */
REALTIME Period period_find(const Difference *difference, double least_power,
                            double followed_frames);
