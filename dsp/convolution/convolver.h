/* Convolves many inputs into one output. Each input goes through its own time-varying mix of the
 * filters in a bank, such as the HRIRs of one ear.
 *
 * This is uniformly partitioned overlap-save convolution, and the inputs are summed in the
 * frequency domain. A filter's weight is a Curve, so the output is a(t) + t b(t) + t^2 c(t), and
 * three inverse transforms crossfade all inputs at once. Each tick of an input is added at once to
 * the sums of all the ticks in which it will be heard, with the weights of the tick in which it
 * arrived. So no past spectra of an input have to be stored or fetched.
 *
 * There is no latency. When a span is only part of a tick, the samples that have arrived so far are
 * transformed and multiplied by the first partition. The other partitions are applied in the tick's
 * last span. */
#pragma once

#include "dsp/convolution/filter_bank.h"
#include "dsp/core/faders.h"
#include "dsp/core/kernels.h"

typedef struct Convolver Convolver;

enum {
    MAX_MIXED_FILTERS = 15
};

/* Holds the weights of the filters that an input goes through. Each list has at most
 * MAX_MIXED_FILTERS entries. */
typedef struct {
    Faders start; /* These weights apply to the first partition of the filters. */
    Faders rest;  /* These weights apply to all later partitions. */
} FilterMix;

/* The bank must outlive the convolver. Returns NULL when out of memory. */
Convolver *convolver_create(const FilterBank *bank, size_t input_count, const Kernels *kernels);
void convolver_destroy(Convolver *convolver);

enum {
    /* After this many silent ticks, an input may be skipped until it has sound again. */
    CONVOLVER_INPUT_TICKS = 2
};

/* Returns the number of silent ticks after which the convolver holds only zeros. It then need not
 * run until an input has sound again. */
REALTIME size_t convolver_memory_ticks(const Convolver *convolver);

/* For each span, first call convolver_begin(). Then, for each input, write its samples to the
 * buffer that convolver_samples() returns, and call convolver_add(). Last, call
 * convolver_finish(). */
REALTIME void convolver_begin(Convolver *convolver);
REALTIME float *convolver_samples(Convolver *convolver, size_t input, Span span);
/* `next` is the mix of the following input, whose filters are prefetched meanwhile. If there is
 * none, pass `mix` again. */
REALTIME void convolver_add(Convolver *convolver, size_t input, const FilterMix *mix,
                            const FilterMix *next, Span span);

/* Does the work of convolver_samples() and convolver_add(), for an input with one fixed filter. */
REALTIME void convolver_add_fixed(Convolver *convolver, size_t input, uint32_t filter,
                                  const float *samples, Span span);
/* Adds the result to `output`. */
REALTIME void convolver_finish(Convolver *convolver, float *output, Span span);

/* Does all the steps above, for a convolver with one input and one fixed filter. It overwrites the
 * output, which may be the same buffer as the input. */
REALTIME void convolver_filter(Convolver *convolver, uint32_t filter, const float *input,
                               float *output, Span span);

/* Clears the history of a convolver that has one input. Call this between ticks. */
REALTIME void convolver_clear(Convolver *convolver);
