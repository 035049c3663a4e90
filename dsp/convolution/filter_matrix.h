/* Convolves two inputs into a few outputs, with a fixed FIR filter from each input to each output.
 * It costs nothing once the inputs have been silent for the length of the filters. */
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
    Bus inputs; /* The caller adds its signals to this bus. It is all zeros between spans. */
} FilterMatrix;

/* Returns the channel of `responses` that holds the impulse response from that input to that
 * output. */
static inline float *filter_matrix_response(const Bus *responses, size_t output, size_t input)
{
    return bus_channel(responses, output * MATRIX_INPUTS + input);
}

/* Allocates a bus of silent impulse responses that are at least `frames` long. Returns false when
 * out of memory. */
bool filter_matrix_allocate_responses(Bus *responses, size_t output_count, size_t frames,
                                      size_t tick_frames);

/* Returns false when out of memory. Call filter_matrix_release() in either case. */
bool filter_matrix_build(FilterMatrix *matrix, const Bus *responses, size_t tick_frames,
                         const Kernels *kernels);
void filter_matrix_release(FilterMatrix *matrix);

/* Adds one span to each output, and clears the inputs. */
REALTIME void filter_matrix_run(FilterMatrix *matrix, float *const *outputs, Span span);
