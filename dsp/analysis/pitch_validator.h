/* Decides which pitch estimates to accept. Narrow-band noise looks periodic for a few cycles, and
 * so does the transition between two notes. A pitch is accepted once an unbroken run of estimates
 * has given enough evidence for it. A clean tone reaches that point sooner than a noisy tone. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/os/realtime.h"

enum {
    /* This covers more than one and a half periods of the lowest pitch, with the shortest tick. */
    MAX_RUN_ESTIMATES = 16
};

typedef struct {
    double pitch_hz;                  /* This is 0 if no pitch was found. */
    double aperiodicity, uncertainty; /* Period in period.h explains these two. */
} PitchEstimate;

/* A zeroed struct has no run of estimates yet. */
typedef struct {
    /* Holds the estimates of the run that were not disturbed, with the newest first. */
    double estimates_hz[MAX_RUN_ESTIMATES];
    size_t count;
    PitchEstimate last; /* This is the last estimate, even if it was disturbed. */
    double usual_uncertainty;
    double evidence;
    bool is_proven;

    double accepted_hz; /* This is the last accepted pitch, from this run or an earlier one. */
    double seconds_since_accepted;
} PitchValidator;

/* Call this once per tick. Returns the pitch in hertz, or 0 if no pitch is accepted. */
REALTIME double pitch_validator_check(PitchValidator *validator, PitchEstimate estimate,
                                      double tick_seconds);
