/* The signal features that a follower extracts from a source's input: pitch, level, tonalness and
 * note onsets. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double pitch_hz; /* This is the last pitch that was accepted, or 0 before the first. */
    /* This is the RMS level without DC, and is at least SILENCE_DB. A full-scale sine gives
     * -3 dB. */
    double level_db;
    double tonalness; /* This is 0 for noise and silence, and 1 for a steady tone. */

    /* This is true while a tone sounds that is loud and clear enough and is not being cut off. */
    bool is_pitched;
    uint32_t note_count; /* Increases by one with each new note. */
    /* This is the time since the current note was first pitched. It is 0 while is_pitched is
     * false. */
    double note_seconds;
} SignalFeatures;

/* A sound must meet these limits to count as pitched. */
typedef struct {
    double level_db;
    double tonalness;
    double lowest_hz, highest_hz;
} Threshold;
