/* Linkwitz-Riley low-passes and high-passes. They are state-variable filters (Zavalishin 2012),
 * since in single precision a biquad is noisy and out of tune at a subwoofer's frequencies. */
#pragma once

#include "dsp/core/tick.h"

enum {
    MAX_CROSSOVER_SECTIONS = 2
};

/* The low-pass and the high-pass of one order sum to an allpass. */
typedef enum {
    SECOND_ORDER,
    FOURTH_ORDER,
} CrossoverOrder;

/* All zeros is at rest. */
typedef struct {
    float *samples; /* filtered in place */
    bool is_high_pass;
    /* During a tick the corner, as biquad_warp() has it, goes from one to the other. */
    float from, to;
    float states[MAX_CROSSOVER_SECTIONS][2];
} CrossoverFilter;

REALTIME void crossover_filters_run(CrossoverFilter *filters, size_t count, CrossoverOrder order,
                                    Span span);
