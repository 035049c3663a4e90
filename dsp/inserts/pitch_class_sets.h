/* The classes of three and four pitch classes, by the names of Forte (1973). */
#pragma once

#include <stddef.h>

#include "base/realtime.h"
#include "dsp/inserts/settings.h"

/* 3-1 to 3-12 and 4-1 to 4-29; then 4-Z15 and 4-Z29, as Forte spells two of them. Ends with NULL.
 */
extern const char *const pitch_class_set_names[];

/* Semitones from the note that is played, lowest first. A voice that is not needed has 0. */
typedef struct {
    int semitones[MAX_HARMONY_VOICES];
} Chord;

/* The voices that make a set of the note. `set` is a place among the names. `choice`, from 0 up to
 * 1, is spread evenly over the members that the note can be: those of the prime form from its 0
 * on, and then those of the inversion. */
REALTIME Chord pitch_class_set_chord(size_t set, double choice, Voicing voicing);
