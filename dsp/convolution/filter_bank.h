/* Impulse responses of one length, cut into partitions of a tick and kept as spectra. */
#pragma once

#include <stddef.h>

#include "dsp/core/kernels.h"

typedef struct {
    size_t tick_frames;
    size_t partition_count;
    size_t spectrum_floats;
    size_t filter_count;
    float **filters; /* each is its partitions' spectra, end to end */
    float *storage;
    Transform transform;

    /* For setting, reading and adding filters. */
    const Kernels *kernels;
    float *window; /* two ticks, of which the later is zeros */
} FilterBank;

/* All filters start silent. NULL when out of memory. */
FilterBank *filter_bank_create(size_t filter_count, size_t partition_count, size_t tick_frames);
void filter_bank_destroy(FilterBank *bank);

/* `response` is partition_count times tick_frames long. */
void filter_bank_set(FilterBank *bank, size_t filter, const float *response);

/* Adds `weight` times the filter's first `frames` to `response`. Only for a bank whose
 * partitions are of MAX_TICK_FRAMES or fewer. Any number of threads may read at once. */
void filter_bank_read(const FilterBank *bank, size_t filter, float weight, float *response,
                      size_t frames);
/* Adds `weight` times the filter `other` to `filter`. */
void filter_bank_add(FilterBank *bank, size_t filter, size_t other, float weight);

/* Has the bank use the lender's copy of each filter that both have, as the ears of a symmetrical
 * head do. That halves what has to stay in the cache. Neither may be changed from then on, and the
 * lender must last as long. With no memory to spare, it does nothing. */
void filter_bank_borrow(FilterBank *bank, const FilterBank *owner);

REALTIME static inline float *filter_bank_spectrum(const FilterBank *bank, size_t filter,
                                                   size_t partition)
{
    return bank->filters[filter] + partition * bank->spectrum_floats;
}
