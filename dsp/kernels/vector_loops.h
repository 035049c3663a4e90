/* The kernels for any vector width. The file that includes this one first defines `Lanes` (a
 * vector of LANE_COUNT floats, with the usual operators) and the lanes_*() functions. */
#pragma once

#include "dsp/kernels/kernels.h"

enum {
    /* Vectors that filter() works on side by side: each tap is loaded once for all of them, and
     * their sums still fit in sixteen registers. */
    FILTER_VECTORS = 4
};

typedef struct {
    Lanes constant, linear, quadratic;
} CurveLanes;

REALTIME static inline CurveLanes curve_lanes(Curve curve)
{
    return (CurveLanes){lanes_all(curve.constant), lanes_all(curve.linear),
                        lanes_all(curve.quadratic)};
}

/* The curve's values at the LANE_COUNT frames from `frame` on. */
REALTIME static inline Lanes curve_lanes_at(CurveLanes curve, Span span, size_t frame)
{
    static const float counting[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const Lanes step = lanes_all(1.0F / (float)(int)span.tick_frames);
    const Lanes start = lanes_all(span_time(span, frame));
    const Lanes time = lanes_multiply_add(lanes_load(counting), step, start);
    const Lanes slope = lanes_multiply_add(time, curve.quadratic, curve.linear);
    return lanes_multiply_add(time, slope, curve.constant);
}

REALTIME static inline void add_scaled(float *sum, Lanes value, Lanes gain)
{
    lanes_store(sum, lanes_multiply_add(value, gain, lanes_load(sum)));
}

REALTIME static void sanitise(float *output, const float *input, size_t frames)
{
    size_t i = 0;
    for (; i + LANE_COUNT <= frames; i += LANE_COUNT) {
        const Lanes finite = lanes_finite_or_zero(lanes_load(input + i));
        const Lanes above_floor = lanes_max(finite, lanes_all(-LOUDEST_SAMPLE));
        lanes_store(output + i, lanes_min(above_floor, lanes_all(LOUDEST_SAMPLE)));
    }
    if (i < frames) {
        scalar_kernels.sanitise(output + i, input + i, frames - i);
    }
}

REALTIME static float peak(const float *samples, size_t frames)
{
    const size_t whole = frames - frames % LANE_COUNT;
    const float rest = whole < frames ? scalar_kernels.peak(samples + whole, frames - whole) : 0;
    Lanes largest = lanes_all(rest);
    for (size_t i = 0; i < whole; i += LANE_COUNT) {
        largest = lanes_max(largest, lanes_magnitude(lanes_load(samples + i)));
    }
    return lanes_largest(largest);
}

REALTIME static void mix(float *output, const float *input, Curve gain, Span span)
{
    const CurveLanes curve = curve_lanes(gain);
    const bool is_flat = curve_is_flat(gain);
    size_t i = 0;
    for (; i + LANE_COUNT <= span.frames; i += LANE_COUNT) {
        const Lanes gains = is_flat ? curve.constant : curve_lanes_at(curve, span, i);
        add_scaled(output + i, lanes_load(input + i), gains);
    }
    if (i < span.frames) {
        scalar_kernels.mix(output + i, input + i, gain, span_after(span, i));
    }
}

/* Filters with each term of the taps' curves apart, which makes the sum itself a curve. */
REALTIME static inline void filter_vectors(float *output, const float *input, const Curve *taps,
                                           size_t tap_count, Span span, size_t vector_count)
{
    CurveLanes sums[FILTER_VECTORS];
    for (size_t v = 0; v < vector_count; v++) {
        sums[v] = curve_lanes((Curve){0});
    }
    for (size_t k = 0; k < tap_count; k++) {
        const CurveLanes tap = curve_lanes(taps[k]);
        for (size_t v = 0; v < vector_count; v++) {
            const Lanes samples = lanes_load(input - k + v * LANE_COUNT);
            sums[v].constant = lanes_multiply_add(samples, tap.constant, sums[v].constant);
            sums[v].linear = lanes_multiply_add(samples, tap.linear, sums[v].linear);
            sums[v].quadratic = lanes_multiply_add(samples, tap.quadratic, sums[v].quadratic);
        }
    }
    for (size_t v = 0; v < vector_count; v++) {
        lanes_store(output + v * LANE_COUNT, curve_lanes_at(sums[v], span, v * LANE_COUNT));
    }
}

REALTIME static void filter(float *output, const float *input, const Curve *taps, size_t tap_count,
                            Span span)
{
    const size_t group = (size_t)FILTER_VECTORS * LANE_COUNT;
    size_t i = 0;
    for (; i + group <= span.frames; i += group) {
        filter_vectors(output + i, input + i, taps, tap_count, span_after(span, i), FILTER_VECTORS);
    }
    for (; i + LANE_COUNT <= span.frames; i += LANE_COUNT) {
        filter_vectors(output + i, input + i, taps, tap_count, span_after(span, i), 1);
    }
    if (i < span.frames) {
        scalar_kernels.filter(output + i, input + i, taps, tap_count, span_after(span, i));
    }
}

/* The filter times the input's real parts and times its imaginary parts are summed apart, so the
 * shuffle that makes them one complex product is paid once and not for each partition. */
REALTIME static inline Lanes product_at(const SpectralProduct *product, size_t first)
{
    Lanes by_real = lanes_all(0);
    Lanes by_imaginary = lanes_all(0);
    const float *filter_part = product->filter + first;
    for (size_t partition = 0; partition < product->partition_count; partition++) {
        const Lanes x = lanes_load(product->inputs[partition] + first);
        const Lanes h = lanes_load(filter_part);
        by_real = lanes_multiply_add(lanes_real_parts(x), h, by_real);
        by_imaginary = lanes_multiply_add(lanes_imaginary_parts(x), h, by_imaginary);
        filter_part += product->spectrum_floats;
    }
    return lanes_add_times_i(by_real, by_imaginary);
}

REALTIME static void multiply_add(float *sums, const SpectralProduct *product, Curve weight)
{
    const SpectralProduct local = *product; /* so that the stores below cannot alias it */
    const size_t floats = local.spectrum_floats;
    const CurveLanes weights = curve_lanes(weight);
    const bool is_flat = curve_is_flat(weight);
    for (size_t i = 0; i < floats; i += LANE_COUNT) {
        const Lanes total = product_at(&local, i);
        add_scaled(sums + i, total, weights.constant);
        if (!is_flat) {
            add_scaled(sums + floats + i, total, weights.linear);
            add_scaled(sums + 2 * floats + i, total, weights.quadratic);
        }
    }
}
