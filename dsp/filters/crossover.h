/* These are Linkwitz-Riley low-pass and high-pass filters for a crossover. They are state-variable
 * filters (Zavalishin 2012), because at a subwoofer's frequencies a single-precision biquad is
 * noisy and its corner is inaccurate. */
#pragma once

#include "dsp/core/tick.h"

enum {
    MAX_CROSSOVER_SECTIONS = 2
};

/* The low-pass and the high-pass of the same order sum to an allpass. */
typedef enum {
    SECOND_ORDER,
    FOURTH_ORDER,
} CrossoverOrder;

/* A zeroed struct is a filter with no stored signal. */
typedef struct {
    float *samples; /* These samples are filtered in place. */
    bool is_high_pass;
    /* During a tick the corner frequency moves from `from` to `to`. Both are prewarped by
     * biquad_warp(). */
    float from, to;
    float states[MAX_CROSSOVER_SECTIONS][2];
} CrossoverFilter;

REALTIME void crossover_filters_run(CrossoverFilter *filters, size_t count, CrossoverOrder order,
                                    Span span);
