/* Reads a signal with a short fractional delay and a gain, both of which may vary. It interpolates
 * with a windowed sinc. The last three settings are crossfaded by the curve of dsp/core/curve.h, so
 * even a jump causes no click and no chirp. */
#pragma once

#include "base/memory.h"
#include "dsp/core/kernels.h"

enum {
    SINC_TAPS = 12,
    SINC_PHASES = 64,
    /* Taps are computed this many at a time. */
    TAP_GROUP = 4,
    SINC_STRIDE = TAP_GROUP + SINC_TAPS,
    /* The interpolator looks this far ahead, so no delay can be shorter. */
    SHORTEST_DELAY_FRAMES = SINC_TAPS / 2 - 1,
};

/* Holds a windowed sinc for each fraction of a frame from 0 to 1. The response is flat within 0.25
 * dB up to 0.4 times the sample rate. Each row has TAP_GROUP zeros on either side, which it shares
 * with its neighbours. */
typedef struct {
    float taps[(SINC_PHASES + 1) * SINC_STRIDE + TAP_GROUP];
} SincTable;

void sinc_table_fill(SincTable *table);

REALTIME static inline const float *sinc_table_row(const SincTable *table, size_t phase)
{
    return &table->taps[phase * SINC_STRIDE + TAP_GROUP];
}

/* Returns how many past frames a delay of up to `longest_frames` reads. */
size_t delay_tap_reach(float longest_frames);

typedef struct {
    Fader delay_frames;
    Fader gain;
    /* These are the FIR filter for this tick, and the delay of its first tap in frames. */
    MovingTaps taps;
    size_t first_delay;
} DelayTap;

/* Returns false when out of memory. Call delay_tap_release() in either case. */
bool delay_tap_allocate(DelayTap *tap, float longest_frames);
void delay_tap_release(DelayTap *tap);

/* Call one of these once a tick. delay_tap_hold() keeps the last delay and gain. */
REALTIME void delay_tap_move(DelayTap *tap, const SincTable *table, float delay_frames, float gain,
                             bool at_once);
REALTIME void delay_tap_hold(DelayTap *tap, const SincTable *table);

REALTIME static inline void delay_tap_prefetch(const DelayTap *tap)
{
    const size_t term_count = tap->taps.is_flat ? 1 : CURVE_TERMS;
    prefetch(tap->taps.terms, term_count * tap->taps.stride * sizeof(float));
}

/* `input` points to the span's first frame, and delay_tap_reach() earlier frames must precede
 * it. */
REALTIME static inline void delay_tap_read(const DelayTap *tap, const Kernels *kernels,
                                           float *output, const float *input, Span span)
{
    kernels->filter(output, input - tap->first_delay, &tap->taps, span);
}
