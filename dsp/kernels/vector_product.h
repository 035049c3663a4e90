/* Implements the `multiply_add` kernel, which multiplies and accumulates spectra for fast
 * convolution, for any vector width. It builds on vector_transform.h. */
#pragma once

#include "dsp/kernels/vector_transform.h"

enum {
    /* The sums for this many vectors of bins fit in the registers. */
    FLAT_VECTORS = LANE_COUNT > 8 ? 8 : 4,
    MOVING_VECTORS = LANE_COUNT > 8 ? 2 : 1,

    /* These are arguments of __builtin_prefetch(). It fetches into the L2 cache, because the sums
     * fill the L1 cache. */
    FOR_READING = 0,
    L2_CACHE = 2,
};

REALTIME static inline ComplexLanes complex_scale_add(ComplexLanes a, float factor, ComplexLanes b)
{
    return (ComplexLanes){lanes_multiply_add(a.real, lanes_broadcast(factor), b.real),
                          lanes_multiply_add(a.imaginary, lanes_broadcast(factor), b.imaginary)};
}

/* `first` counts from the start of the first partition. */
REALTIME static inline ComplexLanes filter_load(const WeightedFilter *filter, size_t first,
                                                size_t bin_count)
{
    __builtin_prefetch(filter->upcoming + first, FOR_READING, L2_CACHE);
    __builtin_prefetch(filter->upcoming + bin_count + first, FOR_READING, L2_CACHE);
    return bins_load(bins_of(filter->spectra, bin_count), first);
}

/* When the weights are constant, the filters can be mixed before they are multiplied by the
 * input. */
REALTIME ALWAYS_INLINE static void add_flat(float *sum, const SpectralProduct *product,
                                            size_t partition_start, size_t first,
                                            size_t vector_count)
{
    const size_t count = product->bin_count;
    ComplexLanes mixed[FLAT_VECTORS] = {0};
    for (size_t i = 0; i < product->filter_count; i++) {
        const WeightedFilter *filter = &product->filters[i];
        UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
            const size_t at = partition_start + first + v * LANE_COUNT;
            mixed[v] = complex_scale_add(filter_load(filter, at, count), filter->weight.constant,
                                         mixed[v]);
        }
    }
    UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
        const size_t at = first + v * LANE_COUNT;
        const ComplexLanes input = bins_load(bins_of(product->input, count), at);
        bins_store(bins_of(sum, count), at,
                   complex_multiply_add(input, mixed[v], bins_load(bins_of(sum, count), at)));
    }
}

REALTIME ALWAYS_INLINE static void add_moving(float *sums, const SpectralProduct *product,
                                              size_t partition_start, size_t first,
                                              size_t vector_count)
{
    const size_t count = product->bin_count;
    const size_t floats = FLOATS_PER_BIN * count;
    ComplexLanes terms[MOVING_VECTORS][CURVE_TERMS];
    UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
        UNROLLED_FOR (size_t term = 0; term < CURVE_TERMS; term++) {
            terms[v][term] =
                bins_load(bins_of(sums + term * floats, count), first + v * LANE_COUNT);
        }
    }
    for (size_t i = 0; i < product->filter_count; i++) {
        const WeightedFilter *filter = &product->filters[i];
        UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
            const size_t at = first + v * LANE_COUNT;
            const ComplexLanes filtered =
                complex_multiply(bins_load(bins_of(product->input, count), at),
                                 filter_load(filter, partition_start + at, count));
            terms[v][0] = complex_scale_add(filtered, filter->weight.constant, terms[v][0]);
            terms[v][1] = complex_scale_add(filtered, filter->weight.linear, terms[v][1]);
            terms[v][2] = complex_scale_add(filtered, filter->weight.quadratic, terms[v][2]);
        }
    }
    UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
        UNROLLED_FOR (size_t term = 0; term < CURVE_TERMS; term++) {
            bins_store(bins_of(sums + term * floats, count), first + v * LANE_COUNT,
                       terms[v][term]);
        }
    }
}

/* The product is passed by value, so that the stores cannot alias it. */
REALTIME ALWAYS_INLINE static void add_partitions(float *const *sums, SpectralProduct product,
                                                  size_t vector_count, bool is_flat)
{
    for (size_t partition = 0; partition < product.partition_count; partition++) {
        const size_t start = partition * FLOATS_PER_BIN * product.bin_count;
        for (size_t i = 0; i < product.bin_count; i += vector_count * LANE_COUNT) {
            if (is_flat) {
                add_flat(sums[partition], &product, start, i, vector_count);
            } else {
                add_moving(sums[partition], &product, start, i, vector_count);
            }
        }
    }
}

REALTIME ALWAYS_INLINE static void add_product(float *const *sums, SpectralProduct product)
{
    if (product.is_flat) {
        add_partitions(sums, product, FLAT_VECTORS, true);
    } else {
        add_partitions(sums, product, MOVING_VECTORS, false);
    }
}

REALTIME static void multiply_add(float *const *sums, const SpectralProduct *product)
{
    /* The usual tick length gets its own copy of the code, in which every offset is a constant. */
    if (product->bin_count == USUAL_TICK_FRAMES) {
        SpectralProduct usual = *product;
        usual.bin_count = USUAL_TICK_FRAMES;
        add_product(sums, usual);
    } else if (product->bin_count > USUAL_TICK_FRAMES) {
        add_product(sums, *product);
    } else {
        add_partitions(sums, *product, 1, product->is_flat);
    }
}
