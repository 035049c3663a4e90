/* One stretch of several long responses, in partitions of one size. Each response has an input and
 * an output of its own.
 *
 * It keeps the inputs' past spectra, where convolver.h keeps the output's coming ones. While the
 * inputs are alike, as a reverb's mostly are, one transform and one spectrum serve them all. */
#pragma once

#include "dsp/convolution/filter_bank.h"
#include "dsp/core/bus.h"

typedef struct {
    size_t first_frame; /* in the responses */
    size_t count;
    const Kernels *kernels;
    FilterBank *bank;

    /* Two blocks for each input, which take turns to be this one and the last. */
    Bus windows;
    size_t current_half;
    bool is_broadcast[2]; /* by turn; then only the first input's block is filled in */

    /* For each input, a ring with a spectrum for each partition. `newest` is this block's place. */
    Bus spectra;
    size_t newest;
    bool *is_shared; /* by place: the first input's spectrum stands for all */

    Bus earlier_sums; /* for each output, what earlier blocks give to this one */
    float *sum;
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
/* Between blocks. */
REALTIME void segment_clear(Segment *segment);
