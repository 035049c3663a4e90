/* Impulse responses of one length, cut into partitions of a tick and kept as spectra. */
#pragma once

#include <stddef.h>

#include "dsp/kernels/kernels.h"

typedef struct {
    size_t tick_frames;
    size_t partition_count;
    size_t spectrum_floats;
    float *spectra;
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

/* Adds `weight` times the filter's first `frames` to `response`. False when out of memory. */
bool filter_bank_read(const FilterBank *bank, size_t filter, float weight, float *response,
                      size_t frames);
/* Adds `weight` times the filter `other` to `filter`. */
void filter_bank_add(FilterBank *bank, size_t filter, size_t other, float weight);

REALTIME static inline float *filter_bank_spectrum(const FilterBank *bank, size_t filter,
                                                   size_t partition)
{
    return bank->spectra + (filter * bank->partition_count + partition) * bank->spectrum_floats;
}
