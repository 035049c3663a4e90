#include "dsp/analysis/notes.h"

#include <math.h>
#include <string.h>

#include "base/bounds.h"

static const double cents_per_octave = 1200;

/* A pitch this far from the note's centre starts a new note. After a leap, the new note starts at
 * once. Otherwise the pitch must stay away for stay_seconds, which is longer than the swing of a
 * wide vibrato. */
static const double new_note_cents = 70;
static const double stay_seconds = 0.06;
/* The centre is the mean pitch over this first part of a note, which covers a few cycles of any
 * vibrato. */
static const double centring_seconds = 0.5;

/* A rise in level is an attack if it exceeds the steepest crescendo by this much. A smaller rise is
 * enough if the tone was also interrupted. */
static const double attack_db = 5;
static const double attack_after_gap_db = 2;
static const double crescendo_db_per_second = 40;

/* A note continues if a click or a noisy moment hides it for no longer than this. */
static const double longest_gap_seconds = 0.12;

REALTIME static void begin_note(Note *note, double cents, double level_db)
{
    *note = (Note){
        .is_active = true,
        .centre_cents = cents,
        .last_db = level_db,
        .trough_db = level_db,
    };
    for (size_t i = 0; i < COUNT_OF(note->recent_cents); i++) {
        note->recent_cents[i] = cents;
    }
}

REALTIME static void follow_level(Note *note, const SignalFeatures *features, double tick_seconds)
{
    const double allowed_db = features->is_pitched ? crescendo_db_per_second * tick_seconds : 0;
    const double level_db = features->level_db;
    note->has_peaked = note->has_peaked || level_db <= note->last_db + allowed_db;
    note->trough_db = note->has_peaked ? fmin(note->trough_db + allowed_db, level_db) : level_db;
    note->last_db = level_db;
}

REALTIME static void follow_pitch(Note *note, double cents, double tick_seconds)
{
    memmove(note->recent_cents + 1, note->recent_cents, MAX_LEAP_TICKS * sizeof(double));
    note->recent_cents[0] = cents;
    const double offset = cents - note->centre_cents;
    if (fabs(offset) > new_note_cents) {
        note->away_seconds += tick_seconds;
        return;
    }
    note->away_seconds = 0;
    if (note->centre_seconds < centring_seconds) {
        note->centre_seconds += tick_seconds;
        note->centre_cents += offset * tick_seconds / note->centre_seconds;
    }
}

REALTIME static bool has_moved(const Note *note, double tick_seconds)
{
    const size_t leap_ticks = (size_t)lround(1 / (LEAPS_PER_SECOND * tick_seconds));
    const double leap = note->recent_cents[0] - note->recent_cents[leap_ticks];
    return note->away_seconds > (fabs(leap) > new_note_cents ? 0 : stay_seconds);
}

REALTIME static bool is_attacked(const Note *note)
{
    const double rise_db = note->last_db - note->trough_db;
    return rise_db > (note->gap_seconds > 0 ? attack_after_gap_db : attack_db);
}

REALTIME void note_follow(Note *note, SignalFeatures *features, double tick_seconds)
{
    follow_level(note, features, tick_seconds);
    if (!features->is_pitched) {
        note->gap_seconds += tick_seconds;
        note->is_active = note->is_active && note->gap_seconds <= longest_gap_seconds;
        features->note_seconds = 0;
        return;
    }
    const double cents = cents_per_octave * log2(features->pitch_hz);
    follow_pitch(note, cents, tick_seconds);
    if (!note->is_active || has_moved(note, tick_seconds) || is_attacked(note)) {
        /* One wide leap can cross the limit twice, but must count as only one note. */
        const bool is_same_leap =
            note->is_active && (note->seconds + note->gap_seconds) * LEAPS_PER_SECOND < 1;
        features->note_count += is_same_leap ? 0 : 1;
        begin_note(note, cents, features->level_db);
    }
    note->seconds += note->gap_seconds + tick_seconds;
    note->gap_seconds = 0;
    features->note_seconds = note->seconds;
}
