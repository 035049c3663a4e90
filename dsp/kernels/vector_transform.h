/* Implements the `transform` and `inverse_transform` kernels for any vector width.
 * dsp/core/transform.h explains the algorithm. See vector_loops.h for what must be defined
 * first. */
#pragma once

#include "dsp/kernels/vector_loops.h"

enum {
    /* A leaf is a remainder of this many bins, which is finished without further recursion. Each
     * split has to wait for the one before it, so it is faster to run many side by side, even if
     * they do not fit in the registers. */
    LEAF_BINS = USUAL_TICK_FRAMES,
    LEAF_VECTORS = LEAF_BINS / LANE_COUNT,
    /* This size of leaf is for shorter ticks. */
    MIN_LEAF_VECTORS = 2,
};

typedef struct {
    Lanes real, imaginary;
} ComplexLanes;

/* Points to bins in memory, whose real and imaginary parts are in separate arrays. */
typedef struct {
    float *real, *imaginary;
} Bins;

REALTIME static inline Bins bins_of(const float *spectrum, size_t bin_count)
{
    return (Bins){(float *)spectrum, (float *)spectrum + bin_count};
}

REALTIME static inline Bins bins_from(Bins bins, size_t first)
{
    return (Bins){bins.real + first, bins.imaginary + first};
}

REALTIME static inline ComplexLanes bins_load(Bins bins, size_t first)
{
    return (ComplexLanes){lanes_load(bins.real + first), lanes_load(bins.imaginary + first)};
}

REALTIME static inline void bins_store(Bins bins, size_t first, ComplexLanes lanes)
{
    lanes_store(bins.real + first, lanes.real);
    lanes_store(bins.imaginary + first, lanes.imaginary);
}

/* Fills the lanes by repeating the `count` bins that begin at `first`. */
REALTIME ALWAYS_INLINE static ComplexLanes bins_repeat(Bins bins, size_t first, size_t count)
{
    return (ComplexLanes){lanes_repeat(bins.real + first, count),
                          lanes_repeat(bins.imaginary + first, count)};
}

/* Returns a * b + c. */
REALTIME static inline ComplexLanes complex_multiply_add(ComplexLanes a, ComplexLanes b,
                                                         ComplexLanes c)
{
    return (ComplexLanes){
        lanes_multiply_add(-a.imaginary, b.imaginary, lanes_multiply_add(a.real, b.real, c.real)),
        lanes_multiply_add(a.imaginary, b.real,
                           lanes_multiply_add(a.real, b.imaginary, c.imaginary)),
    };
}

REALTIME static inline ComplexLanes complex_multiply(ComplexLanes a, ComplexLanes b)
{
    return (ComplexLanes){lanes_multiply_add(-a.imaginary, b.imaginary, a.real * b.real),
                          lanes_multiply_add(a.imaginary, b.real, a.real * b.imaginary)};
}

REALTIME static inline void complex_zip(ComplexLanes *low, ComplexLanes *high)
{
    lanes_zip(low->real, high->real, &low->real, &high->real);
    lanes_zip(low->imaginary, high->imaginary, &low->imaginary, &high->imaginary);
}

REALTIME static inline void complex_unzip(ComplexLanes *low, ComplexLanes *high)
{
    lanes_unzip(low->real, high->real, &low->real, &high->real);
    lanes_unzip(low->imaginary, high->imaginary, &low->imaginary, &high->imaginary);
}

/* This butterfly replaces `low` with low + root * high, and `high` with low - root * high. */
REALTIME static inline void split(ComplexLanes *low, ComplexLanes *high, ComplexLanes root)
{
    const ComplexLanes rotated = complex_multiply(root, *high);
    *high = (ComplexLanes){low->real - rotated.real, low->imaginary - rotated.imaginary};
    *low = (ComplexLanes){low->real + rotated.real, low->imaginary + rotated.imaginary};
}

/* Undoes split(), except that both results are doubled. */
REALTIME static inline void join(ComplexLanes *low, ComplexLanes *high, ComplexLanes root)
{
    const ComplexLanes difference = {low->real - high->real, low->imaginary - high->imaginary};
    *low = (ComplexLanes){low->real + high->real, low->imaginary + high->imaginary};
    *high = complex_multiply((ComplexLanes){root.real, -root.imaginary}, difference);
}

/* Once a remainder is only one vector long, two such vectors are zipped, so that the low halves are
 * in one vector and the high halves in the other. Each zip doubles the number of remainders that
 * are interleaved in the lanes. One more zip after the last split puts the bins in order. */
REALTIME ALWAYS_INLINE static void split_leaf(Bins output, Bins input, Bins roots, size_t number,
                                              size_t vector_count)
{
    ComplexLanes leaf[LEAF_VECTORS];
    UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
        leaf[v] = bins_load(input, v * LANE_COUNT);
    }
    UNROLLED_FOR (size_t half = vector_count / 2; half > 0; half /= 2) {
        UNROLLED_FOR (size_t pair = 0; pair < vector_count / 2; pair++) {
            ComplexLanes *low = &leaf[pair + pair / half * half];
            split(low, low + half, bins_repeat(roots, number + pair / half, 1));
        }
        number *= 2;
    }
    UNROLLED_FOR (size_t count = 2; count <= LANE_COUNT; count *= 2) {
        UNROLLED_FOR (size_t pair = 0; pair < vector_count / 2; pair++) {
            ComplexLanes *low = &leaf[2 * pair];
            complex_zip(low, low + 1);
            split(low, low + 1, bins_repeat(roots, number + pair * count, count));
        }
        number *= 2;
    }
    UNROLLED_FOR (size_t v = 0; v < vector_count; v += 2) {
        complex_zip(&leaf[v], &leaf[v + 1]);
        bins_store(output, v * LANE_COUNT, leaf[v]);
        bins_store(output, (v + 1) * LANE_COUNT, leaf[v + 1]);
    }
}

REALTIME ALWAYS_INLINE static void join_leaf(Bins bins, Bins roots, size_t number,
                                             size_t vector_count)
{
    ComplexLanes leaf[LEAF_VECTORS];
    UNROLLED_FOR (size_t v = 0; v < vector_count; v += 2) {
        leaf[v] = bins_load(bins, v * LANE_COUNT);
        leaf[v + 1] = bins_load(bins, (v + 1) * LANE_COUNT);
        complex_unzip(&leaf[v], &leaf[v + 1]);
    }
    number *= vector_count * LANE_COUNT;
    UNROLLED_FOR (size_t count = LANE_COUNT; count >= 2; count /= 2) {
        number /= 2;
        UNROLLED_FOR (size_t pair = 0; pair < vector_count / 2; pair++) {
            ComplexLanes *low = &leaf[2 * pair];
            join(low, low + 1, bins_repeat(roots, number + pair * count, count));
            complex_unzip(low, low + 1);
        }
    }
    UNROLLED_FOR (size_t half = 1; half < vector_count; half *= 2) {
        number /= 2;
        UNROLLED_FOR (size_t pair = 0; pair < vector_count / 2; pair++) {
            ComplexLanes *low = &leaf[pair + pair / half * half];
            join(low, low + half, bins_repeat(roots, number + pair / half, 1));
        }
    }
    UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
        bins_store(bins, v * LANE_COUNT, leaf[v]);
    }
}

/* The recursion is depth first, so that each half is finished while it is in the cache. */
REALTIME static void split_all(Bins output, Bins input, Bins roots, size_t number, size_t count)
{
    if (count == LEAF_BINS) {
        split_leaf(output, input, roots, number, LEAF_VECTORS);
        return;
    }
    if (count == (size_t)MIN_LEAF_VECTORS * LANE_COUNT) {
        split_leaf(output, input, roots, number, MIN_LEAF_VECTORS);
        return;
    }
    const size_t half = count / 2;
    const ComplexLanes root = bins_repeat(roots, number, 1);
    for (size_t i = 0; i < half; i += LANE_COUNT) {
        ComplexLanes low = bins_load(input, i);
        ComplexLanes high = bins_load(input, half + i);
        split(&low, &high, root);
        bins_store(output, i, low);
        bins_store(output, half + i, high);
    }
    split_all(output, output, roots, 2 * number, half);
    split_all(bins_from(output, half), bins_from(output, half), roots, 2 * number + 1, half);
}

REALTIME static void join_all(Bins bins, Bins roots, size_t number, size_t count)
{
    if (count == LEAF_BINS) {
        join_leaf(bins, roots, number, LEAF_VECTORS);
        return;
    }
    if (count == (size_t)MIN_LEAF_VECTORS * LANE_COUNT) {
        join_leaf(bins, roots, number, MIN_LEAF_VECTORS);
        return;
    }
    const size_t half = count / 2;
    join_all(bins, roots, 2 * number, half);
    join_all(bins_from(bins, half), roots, 2 * number + 1, half);
    const ComplexLanes root = bins_repeat(roots, number, 1);
    for (size_t i = 0; i < half; i += LANE_COUNT) {
        ComplexLanes low = bins_load(bins, i);
        ComplexLanes high = bins_load(bins, half + i);
        join(&low, &high, root);
        bins_store(bins, i, low);
        bins_store(bins, half + i, high);
    }
}

REALTIME static void transform(float *spectrum, const float *earlier, const float *later,
                               const Transform *plan)
{
    const size_t count = plan->bin_count;
    split_all(bins_of(spectrum, count), (Bins){(float *)earlier, (float *)later},
              bins_of(plan->roots, count), 1, count);
}

REALTIME static void inverse_transform(float *spectrum, const Transform *plan)
{
    const size_t count = plan->bin_count;
    join_all(bins_of(spectrum, count), bins_of(plan->roots, count), 1, count);
}
