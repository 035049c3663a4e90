/* The late part of a head that was measured in a room. Each source has its own first 45 ms. After
 * that it shares the tail of the nearest of a few directions, so that the cost of a long response
 * does not grow with the number of sources. */
#pragma once

#include "dsp/binaural/head.h"
#include "dsp/convolution/late_part.h"
#include "dsp/core/faders.h"

typedef struct {
    const Kernels *kernels;
    const Mesh *mesh;
    Bus inputs; /* left and right for each direction; all zeros between spans */
    Bus outputs;
    LatePart late;
    bool is_ringing;
} Tail;

/* What one source gives to it. All zeros is nothing. */
typedef struct {
    uint32_t triangle;
    size_t count;
    IndexedFader open[MAX_TAILS];
} TailFeed;

/* The head must have tails, and outlive it. NULL on failure. */
Tail *tail_create(const Format *format, const Head *head, Error *error);
void tail_destroy(Tail *tail);

/* Call one of these once a tick. */
REALTIME void tail_aim(const Tail *tail, TailFeed *feed, Vector direction, float gain,
                       bool at_once);
REALTIME void tail_hold(TailFeed *feed);

/* Takes a span of the source as it goes into that ear's filter. `inputs` are the tail's, or will be
 * added to them. */
REALTIME void tail_take(const Tail *tail, const Bus *inputs, TailFeed *feed, size_t ear,
                        const float *samples, Span span);

/* After all sources: adds the span to the ears. */
REALTIME void tail_render(Tail *tail, const Bus *ears, Pacing *pacing, Span span);
