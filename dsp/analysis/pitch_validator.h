/* Decides which readings of pitch to believe. A narrow band of noise looks periodic for a few
 * cycles, and so does the join between two notes. A pitch is trusted once an unbroken run of
 * readings has given enough evidence for it, which a clean tone does sooner than a rough one. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/realtime.h"

enum {
    /* Over a period and a half of the lowest pitch, at the shortest tick. */
    MAX_RUN_ESTIMATES = 16
};

typedef struct {
    double pitch_hz;                  /* 0 if there is none */
    double aperiodicity, uncertainty; /* as in period.h */
} PitchEstimate;

/* All zeros is no run. */
typedef struct {
    double estimates_hz[MAX_RUN_ESTIMATES]; /* the undisturbed ones, newest first */
    size_t count;
    PitchEstimate last; /* disturbed or not */
    double usual_uncertainty;
    double evidence;
    bool is_proven;

    double accepted_hz; /* the last, from this run or an earlier one */
    double seconds_since_accepted;
} PitchValidator;

/* Call once a tick. Returns the pitch, or 0 if there is none that can be trusted. */
REALTIME double pitch_validator_check(PitchValidator *validator, PitchEstimate estimate,
                                      double tick_seconds);
