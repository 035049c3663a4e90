/* The `multiply_add` kernel for any vector width. It follows vector_transform.h. */
#pragma once

#include "dsp/kernels/vector_transform.h"

enum {
    /* Vectors of bins whose sums fit in the registers. The shortest tick has as many. */
    STEADY_VECTORS = 2,
    MOVING_VECTORS = LANE_COUNT > 8 ? 2 : 1,
};

REALTIME static inline ComplexLanes complex_scale_add(ComplexLanes a, float factor, ComplexLanes b)
{
    return (ComplexLanes){lanes_multiply_add(a.real, lanes_all(factor), b.real),
                          lanes_multiply_add(a.imaginary, lanes_all(factor), b.imaginary)};
}

/* Filters are rarely in the cache, and too short for the processor to see that it will need them.
 */
REALTIME static inline ComplexLanes filter_load(const WeightedFilter *filter, size_t first,
                                                size_t bin_count)
{
    const Bins bins = bins_of(filter->spectra, bin_count);
    __builtin_prefetch(bins.real + first + PREFETCH_FLOATS);
    __builtin_prefetch(bins.imaginary + first + PREFETCH_FLOATS);
    const ComplexLanes lanes = bins_load(bins, first);
    return (ComplexLanes){in_register(lanes.real), in_register(lanes.imaginary)};
}

/* Weights that stand still let the filters be mixed first. */
REALTIME ALWAYS_INLINE static void add_steady(float *sum, const SpectralProduct *product,
                                              size_t partition_start, size_t first)
{
    const size_t count = product->bin_count;
    ComplexLanes mixed[STEADY_VECTORS] = {0};
    for (size_t i = 0; i < product->filter_count; i++) {
        const WeightedFilter *filter = &product->filters[i];
        UNROLLED_FOR (size_t v = 0; v < STEADY_VECTORS; v++) {
            const size_t at = partition_start + first + v * LANE_COUNT;
            mixed[v] = complex_scale_add(filter_load(filter, at, count), filter->weight.constant,
                                         mixed[v]);
        }
    }
    UNROLLED_FOR (size_t v = 0; v < STEADY_VECTORS; v++) {
        const size_t at = first + v * LANE_COUNT;
        const ComplexLanes input = bins_load(bins_of(product->input, count), at);
        bins_store(bins_of(sum, count), at,
                   complex_multiply_add(input, mixed[v], bins_load(bins_of(sum, count), at)));
    }
}

REALTIME ALWAYS_INLINE static void add_moving(float *sums, const SpectralProduct *product,
                                              size_t partition_start, size_t first)
{
    const size_t count = product->bin_count;
    const size_t floats = FLOATS_PER_BIN * count;
    ComplexLanes inputs[MOVING_VECTORS];
    ComplexLanes terms[MOVING_VECTORS][CURVE_TERMS];
    UNROLLED_FOR (size_t v = 0; v < MOVING_VECTORS; v++) {
        inputs[v] = bins_load(bins_of(product->input, count), first + v * LANE_COUNT);
        UNROLLED_FOR (size_t term = 0; term < CURVE_TERMS; term++) {
            terms[v][term] =
                bins_load(bins_of(sums + term * floats, count), first + v * LANE_COUNT);
        }
    }
    for (size_t i = 0; i < product->filter_count; i++) {
        const WeightedFilter *filter = &product->filters[i];
        UNROLLED_FOR (size_t v = 0; v < MOVING_VECTORS; v++) {
            const size_t at = partition_start + first + v * LANE_COUNT;
            const ComplexLanes filtered =
                complex_multiply(inputs[v], filter_load(filter, at, count));
            terms[v][0] = complex_scale_add(filtered, filter->weight.constant, terms[v][0]);
            terms[v][1] = complex_scale_add(filtered, filter->weight.linear, terms[v][1]);
            terms[v][2] = complex_scale_add(filtered, filter->weight.quadratic, terms[v][2]);
        }
    }
    UNROLLED_FOR (size_t v = 0; v < MOVING_VECTORS; v++) {
        UNROLLED_FOR (size_t term = 0; term < CURVE_TERMS; term++) {
            bins_store(bins_of(sums + term * floats, count), first + v * LANE_COUNT,
                       terms[v][term]);
        }
    }
}

REALTIME static void multiply_add(float *const *sums, const SpectralProduct *shared)
{
    /* A copy, so that the stores cannot alias it. */
    const SpectralProduct product = *shared;
    const size_t count = product.bin_count;
    for (size_t partition = 0; partition < product.partition_count; partition++) {
        const size_t start = partition * FLOATS_PER_BIN * count;
        float *sum = sums[partition];
        for (size_t i = 0; product.is_flat && i < count; i += (size_t)STEADY_VECTORS * LANE_COUNT) {
            add_steady(sum, &product, start, i);
        }
        for (size_t i = 0; !product.is_flat && i < count;
             i += (size_t)MOVING_VECTORS * LANE_COUNT) {
            add_moving(sum, &product, start, i);
        }
    }
}
