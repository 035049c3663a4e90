/* Note segmentation (onset detection), which divides a stream of pitch and level values into
 * notes. */
#pragma once

#include "base/os/realtime.h"
#include "dsp/analysis/features.h"
#include "dsp/core/tick.h"

enum {
    /* A leap is a change of pitch that takes at most 1 / LEAPS_PER_SECOND seconds. */
    LEAPS_PER_SECOND = 50,
    MAX_LEAP_TICKS = MAX_TICKS_PER_SECOND / LEAPS_PER_SECOND,
};

/* Pitches are in cents above 1 Hz. A zeroed struct has no note yet. */
typedef struct {
    bool is_active; /* The note is sounding, or may still continue after a gap. */
    double seconds;
    double gap_seconds; /* This is the time since the note was last pitched. */

    double centre_cents;
    /* centre_cents is the mean over this much of the note. */
    double centre_seconds;
    /* The pitch has been far from the centre for this long. */
    double away_seconds;
    double recent_cents[MAX_LEAP_TICKS + 1]; /* The newest pitch comes first. */

    bool has_peaked; /* This is true once the note's own attack is over. */
    double last_db;
    double trough_db; /* A new attack is measured from this level. */
} Note;

/* Call this once per tick. It sets note_count and note_seconds in `features` from the other
 * features. */
REALTIME void note_follow(Note *note, SignalFeatures *features, double tick_seconds);
