/* Two inputs to a few outputs, with a fixed filter from each to each. It costs nothing once the
 * inputs have been silent for as long as the filters are. */
#pragma once

#include "dsp/convolution/convolver.h"
#include "dsp/core/bus.h"

enum {
    MATRIX_INPUTS = 2,
    MAX_MATRIX_OUTPUTS = 4,
};

typedef struct {
    const Kernels *kernels;
    FilterBank *bank;
    Convolver *convolvers[MAX_MATRIX_OUTPUTS];
    size_t output_count;
    size_t ringing_ticks;
    Bus inputs; /* for the user to add to; all zeros between spans */
} FilterMatrix;

/* Where a bus of responses has the one from that input to that output. */
static inline float *filter_matrix_response(const Bus *responses, size_t output, size_t input)
{
    return bus_channel(responses, output * MATRIX_INPUTS + input);
}

/* A bus of silent responses, at least that long. False when out of memory. */
bool filter_matrix_allocate_responses(Bus *responses, size_t output_count, size_t frames,
                                      size_t tick_frames);

/* False when out of memory; filter_matrix_release() is safe either way. */
bool filter_matrix_build(FilterMatrix *matrix, const Bus *responses, size_t tick_frames,
                         const Kernels *kernels);
void filter_matrix_release(FilterMatrix *matrix);

/* Adds one span to each output, and clears the inputs. */
REALTIME void filter_matrix_run(FilterMatrix *matrix, float *const *outputs, Span span);
