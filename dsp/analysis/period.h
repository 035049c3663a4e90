/* Estimates the fundamental period of a signal from the dips (local minima) of its YIN difference
 * function. */
#pragma once

#include "dsp/analysis/difference.h"

/* A dip counts only if its aperiodicity is below this. */
#define NOISE_APERIODICITY 0.5

typedef struct {
    double frames; /* This is in frames of the pitch band. It is 0 if the signal has no period. */
    /* This is the difference at the period, divided by its mean at all shorter lags. It is roughly
     * the fraction of the power that does not repeat. */
    double aperiodicity;
    /* The lag can be wrong by this fraction of the period before the difference doubles. */
    double uncertainty;
} PitchPeriod;

/* Finds the period of a signal whose power in the pitch band is at least `min_power`.
 * `followed_frames` is the period of the tone that is being followed, or 0 if there is none. */
REALTIME PitchPeriod period_find(const DifferenceFunction *difference, double min_power,
                                 double followed_frames);
