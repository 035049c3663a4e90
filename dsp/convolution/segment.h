/* One stretch of several long responses, in partitions of one size. Each response has an input and
 * an output of its own. */
#pragma once

#include "dsp/bus.h"
#include "dsp/convolution/convolver.h"

typedef struct {
    size_t first_frame; /* in the responses */
    size_t count;
    FilterBank *bank;
    Convolver **convolvers;
} Segment;

typedef struct {
    size_t first_frame, end_frame;
    size_t block_frames;
    size_t count;
    const Kernels *kernels;
} SegmentSetup;

/* All responses start silent. False when out of memory; segment_release() is safe either way. */
bool segment_allocate(Segment *segment, const SegmentSetup *setup);
void segment_release(Segment *segment);

/* Takes its stretch of a whole response, which must go on to the end of the last partition. */
void segment_set(Segment *segment, size_t number, const float *response);

/* After this many silent blocks it holds only zeros. */
REALTIME size_t segment_memory_blocks(const Segment *segment);

/* Replaces the outputs. The span is of a block, as if that were a tick. */
REALTIME void segment_run(Segment *segment, const Bus *inputs, const Bus *outputs, Span span);
REALTIME void segment_clear(Segment *segment);
