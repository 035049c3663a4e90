/* Cuts a line of pitch and level into notes. */
#pragma once

#include "base/realtime.h"
#include "dsp/analysis/features.h"
#include "dsp/core/tick.h"

enum {
    /* A leap is a move that takes no longer than one of these. */
    LEAPS_PER_SECOND = 50,
    MAX_LEAP_TICKS = MAX_TICKS_PER_SECOND / LEAPS_PER_SECOND,
};

/* Pitches are in cents above 1 Hz. All zeros is no note. */
typedef struct {
    bool is_active; /* it is sounding, or may yet go on after a gap */
    double seconds;
    double gap_seconds; /* since it was last pitched */

    double centre_cents;
    double centre_seconds;                   /* how much of the note that is the mean of */
    double away_seconds;                     /* for how long the pitch has been far from it */
    double recent_cents[MAX_LEAP_TICKS + 1]; /* newest first */

    bool has_peaked; /* its own attack is over */
    double last_db;
    double trough_db; /* what a new attack is measured from */
} Note;

/* Call once a tick. Sets the hearing's note_count and note_seconds from the rest of it. */
REALTIME void note_follow(Note *note, SignalFeatures *features, double tick_seconds);
