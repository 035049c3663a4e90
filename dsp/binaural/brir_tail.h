/* The late part of a head that was measured in a room. Each source has its own first 45 ms. After
 * that it shares the tail of the nearest of a few directions, so that the cost of a long response
 * does not grow with the number of sources. */
#pragma once

#include "dsp/binaural/hrtf_set.h"
#include "dsp/convolution/late_convolver.h"
#include "dsp/core/faders.h"

typedef struct {
    const Kernels *kernels;
    const Mesh *mesh;
    Bus inputs; /* left and right for each direction; all zeros between spans */
    Bus outputs;
    LateConvolver late;
    bool is_ringing;
} BrirTail;

/* What one source gives to it. All zeros is nothing. */
typedef struct {
    uint32_t triangle;
    size_t count;
    IndexedFader open[MAX_BRIR_TAILS];
} BrirTailSend;

/* The head must have tails, and outlive it. NULL on failure. */
BrirTail *brir_tail_create(const Format *format, const HrtfSet *hrtf, Error *error);
void brir_tail_destroy(BrirTail *tail);

/* Call one of these once a tick. */
REALTIME void brir_tail_update(const BrirTail *tail, BrirTailSend *send, Vector direction,
                               float gain, bool at_once);
REALTIME void brir_tail_hold(BrirTailSend *send);

/* Takes a span of the source as it goes into that ear's filter. `inputs` are the tail's, or will be
 * added to them. */
REALTIME void brir_tail_write(const BrirTail *tail, const Bus *inputs, BrirTailSend *send,
                              size_t ear, const float *samples, Span span);

/* After all sources: adds the span to the ears. */
REALTIME void brir_tail_render(BrirTail *tail, const Bus *ears, HostTiming *host_timing, Span span);
