/* This is a time-domain pitch shifter. A read head plays a shift buffer faster or slower than the
 * buffer is written. Before the head catches up with the present, or falls far behind it, the
 * shifter crossfades to a second head at a position that sounds the same (WSOLA, see splice.h). Any
 * number of shifters can read one buffer. */
#pragma once

#include "dsp/inserts/shift_buffer.h"

enum {
    /* This is the half length, in frames, of the anti-aliasing low-pass for upward shifts. */
    SHIFTER_FILTER_REACH = 32
};

typedef struct {
    double min_delay; /* This and the other delays are in frames. */
    double speed;     /* The read heads have this speed at the start of the next tick. */
    double delay;

    /* During a splice, these describe the crossfade from the old read head. */
    double old_delay;
    double similarity;
    int fade_ticks;
    int fade_ticks_left;

    double filter_speed; /* The low-pass's taps were designed for this speed. */
    float taps[2 * SHIFTER_FILTER_REACH + 1];
} Shifter;

/* Allocates a buffer for shifters that stay `lag_seconds` further behind the present than they have
 * to. Returns false when out of memory. */
bool shifter_allocate_buffer(ShiftBuffer *buffer, const EngineFormat *format, double lag_seconds);

/* `semitones` must be within WIDEST_TRANSPOSITION, and the lag must not exceed the lag that the
 * buffer was allocated for. */
REALTIME void shifter_start(Shifter *shifter, const ShiftBuffer *buffer, double semitones,
                            double lag_seconds);

/* Renders a whole tick, gliding to `semitones` by its end. Call this at the start of the tick. */
REALTIME void shifter_play_tick(Shifter *shifter, const ShiftBuffer *buffer, double semitones,
                                float *output);
