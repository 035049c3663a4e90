/* What a follower makes of a source's input. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double pitch_hz;  /* the last that could be trusted; 0 before there has been one */
    double level_db;  /* RMS without DC, from SILENCE_DB; a sine at full scale is -3 */
    double tonalness; /* 0 for noise and silence, 1 for a steady tone */

    /* A tone is sounding now, loud and clear enough, and is not being cut off. */
    bool is_pitched;
    uint32_t note_count; /* rises with each new note */
    double note_seconds; /* since this one was first pitched; 0 whenever it is not */
} SignalFeatures;

/* What a sound must reach to count as pitched. */
typedef struct {
    double level_db;
    double tonalness;
    double lowest_hz, highest_hz;
} Threshold;
