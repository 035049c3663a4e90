#include "dsp/filters/crossover.h"

#include <math.h>

#include "base/bounds.h"

enum {
    /* This many filters run side by side, so that the compiler can vectorise them. */
    LANES = 8
};

typedef struct {
    float corner[LANES], corner_change[LANES];
    float low_gain[LANES], high_gain[LANES];
    float first_state[LANES], second_state[LANES];
    float damping;
} Section;

REALTIME static void run_section(Section *restrict section, float (*restrict frames)[LANES],
                                 Span span)
{
    for (size_t i = 0; i < span.frames; i++) {
        const float time = span_time(span, i);
#pragma GCC unroll 1
        for (size_t lane = 0; lane < LANES; lane++) {
            const float corner = section->corner[lane] + time * section->corner_change[lane];
            const float feedback = corner + section->damping;
            const float residual = frames[i][lane] - section->second_state[lane] -
                                   feedback * section->first_state[lane];
            const float high = residual * (1 / (1 + corner * feedback));
            const float band = corner * high + section->first_state[lane];
            const float low = corner * band + section->second_state[lane];
            section->first_state[lane] = corner * high + band;
            section->second_state[lane] = corner * band + low;
            frames[i][lane] = section->low_gain[lane] * low + section->high_gain[lane] * high;
        }
    }
}

/* Each high-pass section inverts the polarity, which a second-order crossover needs for a flat
 * sum. */
REALTIME static Section load_section(const CrossoverFilter *filters, size_t count, size_t number,
                                     CrossoverOrder order)
{
    Section section = {.damping = order == SECOND_ORDER ? 2 : (float)M_SQRT2};
    for (size_t lane = 0; lane < count; lane++) {
        const CrossoverFilter *filter = &filters[lane];
        section.corner[lane] = filter->from;
        section.corner_change[lane] = filter->to - filter->from;
        section.low_gain[lane] = filter->is_high_pass ? 0 : 1;
        section.high_gain[lane] = filter->is_high_pass ? -1 : 0;
        section.first_state[lane] = filter->states[number][0];
        section.second_state[lane] = filter->states[number][1];
    }
    return section;
}

REALTIME static void run_batch(CrossoverFilter *filters, size_t count, CrossoverOrder order,
                               Span span)
{
    float frames[MAX_TICK_FRAMES][LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
        const float *samples = lane < count ? filters[lane].samples : silent_tick;
        for (size_t i = 0; i < span.frames; i++) {
            frames[i][lane] = samples[i];
        }
    }
    for (size_t number = 0; number < (order == SECOND_ORDER ? 1 : 2); number++) {
        Section section = load_section(filters, count, number, order);
        run_section(&section, frames, span);
        for (size_t lane = 0; lane < count; lane++) {
            filters[lane].states[number][0] = section.first_state[lane];
            filters[lane].states[number][1] = section.second_state[lane];
        }
    }
    for (size_t lane = 0; lane < count; lane++) {
        for (size_t i = 0; i < span.frames; i++) {
            filters[lane].samples[i] = frames[i][lane];
        }
    }
}

REALTIME void crossover_filters_run(CrossoverFilter *filters, size_t count, CrossoverOrder order,
                                    Span span)
{
    for (size_t first = 0; first < count; first += LANES) {
        run_batch(filters + first, smaller(LANES, count - first), order, span);
    }
}
