/* A filter bank holds impulse responses of equal length for partitioned convolution. Each is cut
 * into partitions of one tick, which are stored as spectra. */
#pragma once

#include <stddef.h>

#include "dsp/core/kernels.h"

typedef struct {
    size_t tick_frames;
    size_t partition_count;
    size_t spectrum_floats;
    size_t filter_count;
    float **filters; /* Each filter is the spectra of its partitions, end to end. */
    float *storage;
    Transform transform;

    /* These two are used to set, read and add filters. */
    const Kernels *kernels;
    float *window; /* Holds two ticks, of which the second is all zeros. */
} FilterBank;

/* All filters start silent. Returns NULL when out of memory. */
FilterBank *filter_bank_create(size_t filter_count, size_t partition_count, size_t tick_frames);
void filter_bank_destroy(FilterBank *bank);

/* Sets a filter from an impulse response of partition_count * tick_frames samples. */
void filter_bank_set(FilterBank *bank, size_t filter, const float *response);

/* Adds `weight` times the first `frames` samples of the filter's impulse response to `response`.
 * The bank's partitions must be at most MAX_TICK_FRAMES long. Any number of threads may read at
 * once. */
void filter_bank_read(const FilterBank *bank, size_t filter, float weight, float *response,
                      size_t frames);
/* Adds `weight` times the filter `other` to `filter`. */
void filter_bank_add(FilterBank *bank, size_t filter, size_t other, float weight);

/* Makes `bank` use the copy in `owner` of each filter that both banks have. For the two ears of a
 * symmetrical HRTF set, that halves the data that has to stay in the cache. Neither bank may be
 * changed afterwards, and `owner` must live as long as `bank`. When out of memory, this does
 * nothing. */
void filter_bank_deduplicate(FilterBank *bank, const FilterBank *owner);

REALTIME static inline float *filter_bank_spectrum(const FilterBank *bank, size_t filter,
                                                   size_t partition)
{
    return bank->filters[filter] + partition * bank->spectrum_floats;
}
