#include "dsp/inserts/pitch_class_sets.h"

#include <stdbool.h>

#include "base/bounds.h"

enum {
    PITCH_CLASSES = 12
};

typedef struct {
    size_t size;
    int members[MAX_HARMONY_VOICES + 1];
} PrimeForm;

const char *const pitch_class_set_names[] = {
    "3-1",  "3-2",  "3-3",  "3-4",  "3-5",  "3-6",  "3-7",  "3-8",  "3-9",   "3-10",  "3-11",
    "3-12", "4-1",  "4-2",  "4-3",  "4-4",  "4-5",  "4-6",  "4-7",  "4-8",   "4-9",   "4-10",
    "4-11", "4-12", "4-13", "4-14", "4-15", "4-16", "4-17", "4-18", "4-19",  "4-20",  "4-21",
    "4-22", "4-23", "4-24", "4-25", "4-26", "4-27", "4-28", "4-29", "4-Z15", "4-Z29", NULL,
};

static const PrimeForm prime_forms[] = {
    {3, {0, 1, 2}},    /* 3-1 */
    {3, {0, 1, 3}},    /* 3-2 */
    {3, {0, 1, 4}},    /* 3-3 */
    {3, {0, 1, 5}},    /* 3-4 */
    {3, {0, 1, 6}},    /* 3-5 */
    {3, {0, 2, 4}},    /* 3-6 */
    {3, {0, 2, 5}},    /* 3-7 */
    {3, {0, 2, 6}},    /* 3-8 */
    {3, {0, 2, 7}},    /* 3-9 */
    {3, {0, 3, 6}},    /* 3-10 */
    {3, {0, 3, 7}},    /* 3-11 */
    {3, {0, 4, 8}},    /* 3-12 */
    {4, {0, 1, 2, 3}}, /* 4-1 */
    {4, {0, 1, 2, 4}}, /* 4-2 */
    {4, {0, 1, 3, 4}}, /* 4-3 */
    {4, {0, 1, 2, 5}}, /* 4-4 */
    {4, {0, 1, 2, 6}}, /* 4-5 */
    {4, {0, 1, 2, 7}}, /* 4-6 */
    {4, {0, 1, 4, 5}}, /* 4-7 */
    {4, {0, 1, 5, 6}}, /* 4-8 */
    {4, {0, 1, 6, 7}}, /* 4-9 */
    {4, {0, 2, 3, 5}}, /* 4-10 */
    {4, {0, 1, 3, 5}}, /* 4-11 */
    {4, {0, 2, 3, 6}}, /* 4-12 */
    {4, {0, 1, 3, 6}}, /* 4-13 */
    {4, {0, 2, 3, 7}}, /* 4-14 */
    {4, {0, 1, 4, 6}}, /* 4-15 */
    {4, {0, 1, 5, 7}}, /* 4-16 */
    {4, {0, 3, 4, 7}}, /* 4-17 */
    {4, {0, 1, 4, 7}}, /* 4-18 */
    {4, {0, 1, 4, 8}}, /* 4-19 */
    {4, {0, 1, 5, 8}}, /* 4-20 */
    {4, {0, 2, 4, 6}}, /* 4-21 */
    {4, {0, 2, 4, 7}}, /* 4-22 */
    {4, {0, 2, 5, 7}}, /* 4-23 */
    {4, {0, 2, 4, 8}}, /* 4-24 */
    {4, {0, 2, 6, 8}}, /* 4-25 */
    {4, {0, 3, 5, 8}}, /* 4-26 */
    {4, {0, 2, 5, 8}}, /* 4-27 */
    {4, {0, 3, 6, 9}}, /* 4-28 */
    {4, {0, 1, 3, 7}}, /* 4-29 */
    {4, {0, 1, 4, 6}}, /* 4-Z15 */
    {4, {0, 1, 3, 7}}, /* 4-Z29 */
};

_Static_assert(COUNT_OF(prime_forms) + 1 == COUNT_OF(pitch_class_set_names), "one for each name");

/* A voicing puts the voices in the octave that begins this many semitones from the note. */
static const int lowest_semitones[] = {
    [VOICING_ABOVE] = 0,
    [VOICING_BELOW] = -PITCH_CLASSES,
    [VOICING_CLOSE] = -PITCH_CLASSES / 2,
};

REALTIME static bool has_member(const PrimeForm *form, int pitch)
{
    for (size_t i = 0; i < form->size; i++) {
        if ((pitch - form->members[i]) % PITCH_CLASSES == 0) {
            return true;
        }
    }
    return false;
}

REALTIME Chord pitch_class_set_chord(size_t set, double choice, Voicing voicing)
{
    const PrimeForm *form = &prime_forms[set];
    const size_t index = (size_t)(choice * 2 * (double)form->size);
    const int played = form->members[index % form->size];
    const int direction = index < form->size ? 1 : -1;

    Chord chord = {0};
    size_t count = 0;
    for (int step = 0; step < PITCH_CLASSES; step++) {
        const int semitones = lowest_semitones[voicing] + step;
        if (semitones % PITCH_CLASSES != 0 && has_member(form, played + direction * semitones)) {
            chord.semitones[count++] = semitones;
        }
    }
    return chord;
}
