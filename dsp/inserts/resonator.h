/* A resonator is one feedback comb filter. Its loop has a fractional delay line, a low-pass and a
 * gain.
 *
 * No stage has a gain over 1 at any frequency, and the last stage is always under 1, so the loop
 * dies away. The Lagrange interpolator is used only between its middle pair of taps, where its gain
 * is at most 1. A delay that grows by v frames per frame stretches the sound, and adds a fraction v
 * to its energy. So while the delay moves, the gain is also multiplied by 1 - |v|, which removes
 * twice that energy. */
#pragma once

#include "dsp/core/format.h"

enum {
    /* The taps and the low-pass's delay must fit in one period. */
    SHORTEST_PERIOD_FRAMES = 5
};

/* Losses are in nepers. */
typedef struct {
    /* This is between SHORTEST_PERIOD_FRAMES and the period of LOWEST_COMB_HZ. */
    double period_frames;
    double loss;    /* This is the loss per period at the first peak. It must be above 0. */
    double damping; /* This runs from 0 to 1. */
} LoopTuning;

typedef struct {
    LoopTuning tuning;
    double added_loss; /* This loss is added in each period, at every frequency. */
    double drive;      /* This is the gain from the input into the loop. */
    double direct;     /* This is the gain from the input straight to the output. */
} ResonatorUpdate;

/* These are the coefficients that give a loop its tuning. */
typedef struct {
    double delay_frames;
    double smoothing; /* The low-pass moves this fraction of the way to its input in a frame. */
    double feedback;
} FeedbackLoop;

typedef struct {
    float *line; /* This is a ring buffer, with its start repeated after its end. */
    size_t capacity;
    size_t next;
    bool is_empty;
    float low_passed;

    LoopTuning tuning;
    FeedbackLoop loop;
    Fader delay, smoothing, feedback, drive, direct;

    /* These are the peaks of what entered the delay line in the current and the previous window. A
     * window is a whole number of ticks that covers a period. */
    float peak, earlier_peak;
    size_t window_frames; /* This is the length of the current window so far. */
} Resonator;

/* Returns false when out of memory. Release the resonator with free(resonator->line). */
bool resonator_allocate(Resonator *resonator, const EngineFormat *format);

/* Call this at the start of each tick. The delay follows the tuning at a limited speed, unless
 * `at_once` is true. */
REALTIME void resonator_update(Resonator *resonator, const ResonatorUpdate *update,
                               size_t tick_frames, bool at_once);

REALTIME void resonator_render(Resonator *resonator, float *output, const float *input, Span span);

/* Returns the peak level in the loop. It rises at once, and falls one or two periods late. */
REALTIME float resonator_level(const Resonator *resonator);

/* This costs nothing if the resonator is already empty. */
REALTIME void resonator_clear(Resonator *resonator);
