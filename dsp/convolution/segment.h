/* A segment convolves with one time range of several long impulse responses, in partitions of one
 * size. Each response has its own input and output.
 *
 * A segment stores the past spectra of its inputs (a frequency-domain delay line), whereas
 * convolver.h stores the future spectra of its output. While all inputs are the same signal, as a
 * reverb's mostly are, one transform and one spectrum serve them all. */
#pragma once

#include "dsp/convolution/filter_bank.h"
#include "dsp/core/bus.h"

typedef struct {
    size_t first_frame; /* The segment begins at this frame of the responses. */
    size_t count;
    const Kernels *kernels;
    FilterBank *bank;

    /* Holds two blocks for each input. The two halves take turns to be the current block and the
     * previous block. */
    Bus windows;
    size_t current_half;
    /* If this is true for a half, only the first input's block is filled in there. */
    bool is_broadcast[2];

    /* For each input, this is a circular buffer with a spectrum for each partition. `newest` is the
     * slot of the current block. */
    Bus spectra;
    size_t newest;
    /* If this is true for a slot, the first input's spectrum is used for all inputs. */
    bool *is_shared;

    /* For each output, this holds what earlier blocks contribute to the current block. */
    Bus earlier_sums;
    float *sum;
} Segment;

typedef struct {
    size_t first_frame, end_frame;
    size_t block_frames;
    size_t count;
    const Kernels *kernels;
} SegmentSetup;

/* All responses start silent. Returns false when out of memory. Call segment_release() in either
 * case. */
bool segment_allocate(Segment *segment, const SegmentSetup *setup);
void segment_release(Segment *segment);

/* Sets response `number`. Pass the whole response, which must reach to the end of the segment's
 * last partition. */
void segment_set(Segment *segment, size_t number, const float *response);

/* Returns the number of silent blocks after which the segment holds only zeros. */
REALTIME size_t segment_memory_blocks(const Segment *segment);

/* Convolves one span, and overwrites the outputs. Here the span is a part of a block, so its
 * `tick_frames` is the block size. */
REALTIME void segment_run(Segment *segment, const Bus *inputs, const Bus *outputs, Span span);
/* Clears the history. Call this between blocks. */
REALTIME void segment_clear(Segment *segment);
