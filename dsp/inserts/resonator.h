/* One feedback comb: a delay line, read between its frames, a low-pass and a gain, in a loop.
 *
 * No part has a gain over 1 at any frequency, and the last is always under it, so the loop dies
 * away. The taps are Lagrange's, used only between their middle pair, where that holds of them.
 * A delay that grows by v frames a frame stretches the sound, and adds a share v to its energy;
 * so while it moves the gain is also multiplied by 1 - |v|, which takes away twice that. */
#pragma once

#include "dsp/core/format.h"

enum {
    /* The taps, and the low-pass's delay, have to fit in one period. */
    SHORTEST_PERIOD_FRAMES = 5
};

/* Losses are in nepers. */
typedef struct {
    double period_frames; /* from SHORTEST_PERIOD_FRAMES to that of LOWEST_COMB_HZ */
    double loss;          /* in a period, at the first peak; above 0 */
    double damping;       /* 0 to 1 */
} LoopTuning;

typedef struct {
    LoopTuning tuning;
    double added_loss; /* in a period, at every frequency */
    double drive;      /* the gain of the input into the loop */
    double direct;     /* and straight to the output */
} ResonatorUpdate;

/* The loop that has a tuning. */
typedef struct {
    double delay_frames;
    double smoothing; /* the share of its way that the low-pass goes in a frame */
    double feedback;
} Loop;

typedef struct {
    float *line; /* a ring, with its start repeated after its end */
    size_t capacity;
    size_t next;
    bool is_empty;
    float low_passed;

    LoopTuning tuning;
    Loop loop;
    Fader delay, smoothing, feedback, drive, direct;

    /* Peaks of what has entered the line, in windows of whole ticks that cover a period. */
    float peak, earlier_peak;
    size_t window_frames; /* so far */
} Resonator;

/* False when out of memory. Release with free(resonator->line). */
bool resonator_allocate(Resonator *resonator, const Format *format);

/* Starts a tick. The delay follows the tuning at a limited speed, unless `at_once`. */
REALTIME void resonator_update(Resonator *resonator, const ResonatorUpdate *update,
                               size_t tick_frames, bool at_once);

REALTIME void resonator_render(Resonator *resonator, float *output, const float *input, Span span);

/* The peak of the sound in the loop. It rises at once, and falls a period or two late. */
REALTIME float resonator_level(const Resonator *resonator);

/* Costs nothing if it is empty already. */
REALTIME void resonator_clear(Resonator *resonator);
