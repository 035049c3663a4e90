/* These are the set classes of three and four pitch classes, under the names of Forte (1973). */
#pragma once

#include <stddef.h>

#include "base/os/realtime.h"
#include "dsp/inserts/settings.h"

/* The names are 3-1 to 3-12 and 4-1 to 4-29, followed by 4-Z15 and 4-Z29, which is how Forte spells
 * two of them. The list ends with NULL. */
extern const char *const pitch_class_set_names[];

/* A chord lists its voices in semitones from the played note, lowest first. An unused voice has
 * 0. */
typedef struct {
    int semitones[MAX_HARMONY_VOICES];
} Chord;

/* Returns the voices that form a set together with the played note. `set` is an index into the
 * names. `choice`, from 0 up to but not including 1, selects which member of the set the note is.
 * It is spread evenly over the members of the prime form, starting at its 0, and then over the
 * members of the inversion. */
REALTIME Chord pitch_class_set_chord(size_t set, double choice, Voicing voicing);
