/* Shifts pitch by playing a tape faster or slower than it is recorded. Before the head catches up
 * with the present, or falls far behind it, it fades to a second head at a place that sounds the
 * same (splice.h). Any number of shifters can play one tape. */
#pragma once

#include "dsp/inserts/shift_buffer.h"

enum {
    /* Of the low-pass that takes out what a shift upwards would alias. */
    SHIFTER_FILTER_REACH = 32
};

typedef struct {
    double min_delay; /* in frames, like the other delays */
    double speed;     /* of the heads, as the next tick starts */
    double delay;

    /* While a splice lasts, the head that is being left. */
    double old_delay;
    double similarity;
    int fade_ticks;
    int fade_ticks_left;

    double filter_speed; /* that the taps are for */
    float taps[2 * SHIFTER_FILTER_REACH + 1];
} Shifter;

/* A tape for shifters that stay `lag_seconds` further behind the present than they have to. False
 * when out of memory. */
bool shifter_allocate_buffer(ShiftBuffer *buffer, const Format *format, double lag_seconds);

/* Semitones are within WIDEST_TRANSPOSITION, and the lag is no more than the tape's. */
REALTIME void shifter_start(Shifter *shifter, const ShiftBuffer *buffer, double semitones,
                            double lag_seconds);

/* Call as a tick starts: makes the whole of it, gliding to `semitones` by its end. */
REALTIME void shifter_play_tick(Shifter *shifter, const ShiftBuffer *buffer, double semitones,
                                float *output);
