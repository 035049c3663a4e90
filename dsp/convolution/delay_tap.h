/* Reads a signal a short, fractional time late and at a gain, both of which may move. The last
 * three settings are crossfaded by the curve of curve.h, so even a jump neither clicks nor chirps.
 */
#pragma once

#include "base/memory.h"
#include "dsp/core/kernels.h"

enum {
    SINC_TAPS = 12,
    SINC_PHASES = 64,
    /* Taps are worked out so many at a time. */
    TAP_GROUP = 4,
    SINC_STRIDE = TAP_GROUP + SINC_TAPS,
    /* The interpolator looks this far ahead, so no delay can be shorter. */
    SHORTEST_DELAY_FRAMES = SINC_TAPS / 2 - 1,
};

/* A windowed sinc for each fraction of a frame from 0 to 1: flat within 0.25 dB to 0.4 of the rate.
 * Each has a group of zeros on either side, which it shares with its neighbours. */
typedef struct {
    float taps[(SINC_PHASES + 1) * SINC_STRIDE + TAP_GROUP];
} SincTable;

void sinc_table_fill(SincTable *table);

REALTIME static inline const float *sinc_table_row(const SincTable *table, size_t phase)
{
    return &table->taps[phase * SINC_STRIDE + TAP_GROUP];
}

/* How many frames before the present a delay of up to `longest_frames` reads. */
size_t delay_tap_reach(float longest_frames);

typedef struct {
    Fader delay_frames;
    Fader gain;
    /* The filter for this tick, and the delay of its first tap. */
    MovingTaps taps;
    size_t first_delay;
} DelayTap;

/* False when out of memory; delay_tap_release() is safe either way. */
bool delay_tap_allocate(DelayTap *tap, float longest_frames);
void delay_tap_release(DelayTap *tap);

/* Call one of these once a tick. */
REALTIME void delay_tap_move(DelayTap *tap, const SincTable *table, float delay_frames, float gain,
                             bool at_once);
REALTIME void delay_tap_hold(DelayTap *tap, const SincTable *table);

REALTIME static inline void delay_tap_prefetch(const DelayTap *tap)
{
    const size_t term_count = tap->taps.is_flat ? 1 : CURVE_TERMS;
    prefetch(tap->taps.terms, term_count * tap->taps.stride * sizeof(float));
}

/* `input` is the span's first frame, with delay_tap_reach() earlier frames before it. */
REALTIME static inline void delay_tap_read(const DelayTap *tap, const Kernels *kernels,
                                           float *output, const float *input, Span span)
{
    kernels->filter(output, input - tap->first_delay, &tap->taps, span);
}
