/* Many inputs to one output, each through its own moving mix of a bank's filters.
 *
 * Uniformly partitioned overlap-save convolution, summed as spectra. A filter's weight is a Curve,
 * so the output is a(t) + t b(t) + t^2 c(t), and three inverse transforms crossfade every input at
 * once. Each tick of an input goes straight into the sums of all the ticks in which it will be
 * heard, at the weights of its own time. So an input has no past spectra to keep and fetch.
 *
 * There is no latency. When a span is only part of a tick, the samples so far are transformed as
 * they stand and meet the first partition; the other partitions wait for the tick's last span. */
#pragma once

#include "dsp/convolution/filter_bank.h"
#include "dsp/core/faders.h"
#include "dsp/core/kernels.h"

typedef struct Convolver Convolver;

enum {
    MAX_MIXED_FILTERS = 15
};

/* The weights of the filters that an input goes through. Each list has MAX_MIXED_FILTERS at most.
 */
typedef struct {
    Faders start; /* for their first partition */
    Faders rest;  /* for the others */
} FilterMix;

/* The bank must outlive the convolver. NULL when out of memory. */
Convolver *convolver_create(const FilterBank *bank, size_t input_count, const Kernels *kernels);
void convolver_destroy(Convolver *convolver);

enum {
    /* After so many silent ticks an input may be left out until it sounds. */
    CONVOLVER_INPUT_TICKS = 2
};

/* After this many silent ticks it holds only zeros, and need not be run until an input sounds. */
REALTIME size_t convolver_memory_ticks(const Convolver *convolver);

/* For each span: begin; for each input, write its samples and add it; then finish. */
REALTIME void convolver_begin(Convolver *convolver);
REALTIME float *convolver_samples(Convolver *convolver, size_t input, Span span);
/* `next` is the mix of the input after it, which is fetched meanwhile; or else `mix` again. */
REALTIME void convolver_add(Convolver *convolver, size_t input, const FilterMix *mix,
                            const FilterMix *next, Span span);

/* Or both at once, for an input with one fixed filter. */
REALTIME void convolver_add_plain(Convolver *convolver, size_t input, uint32_t filter,
                                  const float *samples, Span span);
/* Adds the result to `output`. */
REALTIME void convolver_finish(Convolver *convolver, float *output, Span span);

/* All of the above, for a convolver with one input and one fixed filter.
 * The output is replaced, and may be the input. */
REALTIME void convolver_filter(Convolver *convolver, uint32_t filter, const float *input,
                               float *output, Span span);

/* Between ticks: forgets the past, in a convolver with one input. */
REALTIME void convolver_clear(Convolver *convolver);
