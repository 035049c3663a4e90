/* Plays the BRIR tail, which is the late part of binaural room impulse responses. Each source is
 * convolved with its own first 45 ms. After that it shares the tail of the nearest of a few
 * directions, so that the cost of a long response does not grow with the number of sources. */
#pragma once

#include "dsp/binaural/hrtf_set.h"
#include "dsp/convolution/late_convolver.h"
#include "dsp/core/faders.h"

typedef struct {
    const Kernels *kernels;
    const Mesh *mesh;
    Bus inputs; /* Has a left and a right channel for each direction. It is silent between spans. */
    Bus outputs;
    LateConvolver late;
    bool is_ringing;
} BrirTail;

/* Holds the gains from one source to the tails. A zeroed struct sends nothing. */
typedef struct {
    uint32_t triangle;
    size_t count;
    IndexedFader open[MAX_BRIR_TAILS];
} BrirTailSend;

/* Returns NULL on failure. The HRTF set must have BRIR tails, and must outlive the result. */
BrirTail *brir_tail_create(const EngineFormat *format, const HrtfSet *hrtf, Error *error);
void brir_tail_destroy(BrirTail *tail);

/* Call one of these for each source once a tick. The first moves the send's gains, and the second
 * keeps them where they are. */
REALTIME void brir_tail_update(const BrirTail *tail, BrirTailSend *send, Vector direction,
                               float gain, bool at_once);
REALTIME void brir_tail_hold(BrirTailSend *send);

/* Sends one span of a source to the tails. `samples` is the signal that goes into the HRIR filter
 * of `ear`. `inputs` is either tail->inputs, or a bus that the caller adds to it later. */
REALTIME void brir_tail_write(const BrirTail *tail, const Bus *inputs, BrirTailSend *send,
                              size_t ear, const float *samples, Span span);

/* Adds one span of the tails to `ears`. Call this after all sources have been written. */
REALTIME void brir_tail_render(BrirTail *tail, const Bus *ears, HostTiming *host_timing, Span span);
