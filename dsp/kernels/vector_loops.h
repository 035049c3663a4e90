/* Implements the simpler SIMD kernels for any vector width. The file that includes this one must
 * first define `Lanes` (a vector of LANE_COUNT floats, with the usual operators) and the lanes_*()
 * functions. */
#pragma once

#include "dsp/kernels/dispatch.h"

enum {
    /* These say how many vectors are processed side by side. There are enough to hide the latency
     * of a multiply-add, and few enough for their sums to fit in the registers. */
    FILTER_VECTORS = 8,
    MOVING_FILTER_VECTORS = LANE_COUNT > 8 ? 8 : 4,
    MIN_FILTER_VECTORS = 2,
    SCATTER_VECTORS = LANE_COUNT / 2,
    GATHER_VECTORS = 8,
};

#define ALWAYS_INLINE inline __attribute__((always_inline))
/* Use this for a loop over an array of vectors. The array can stay in registers only if the loop is
 * unrolled. */
#define UNROLLED_FOR _Pragma("GCC unroll 32") for

typedef struct {
    Lanes constant, linear, quadratic;
} CurveLanes;

REALTIME static inline CurveLanes curve_lanes(Curve curve)
{
    return (CurveLanes){lanes_broadcast(curve.constant), lanes_broadcast(curve.linear),
                        lanes_broadcast(curve.quadratic)};
}

/* Returns the curve's values at the LANE_COUNT frames that begin with `frame`. */
REALTIME static inline Lanes curve_lanes_at(CurveLanes curve, Span span, size_t frame)
{
    static const float lane_indices[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const Lanes step = lanes_broadcast(1.0F / (float)(int)span.tick_frames);
    const Lanes start = lanes_broadcast(span_time(span, frame));
    const Lanes time = lanes_multiply_add(lanes_load(lane_indices), step, start);
    const Lanes slope = lanes_multiply_add(time, curve.quadratic, curve.linear);
    return lanes_multiply_add(time, slope, curve.constant);
}

/* Keeps the compiler from loading a vector again for each of its uses. */
REALTIME static inline Lanes in_register(Lanes lanes)
{
#if defined(__x86_64__)
    __asm__("" : "+v"(lanes));
#endif
    return lanes;
}

REALTIME static inline void curve_lanes_add(CurveLanes *sum, CurveLanes curve, Lanes factor)
{
    sum->constant = lanes_multiply_add(factor, curve.constant, sum->constant);
    sum->linear = lanes_multiply_add(factor, curve.linear, sum->linear);
    sum->quadratic = lanes_multiply_add(factor, curve.quadratic, sum->quadratic);
}

REALTIME static void sanitise(float *output, const float *input, size_t frames)
{
    size_t i = 0;
    for (; i + LANE_COUNT <= frames; i += LANE_COUNT) {
        const Lanes finite = lanes_finite_or_zero(lanes_load(input + i));
        const Lanes above_floor = lanes_max(finite, lanes_broadcast(-MAX_SAMPLE_MAGNITUDE));
        lanes_store(output + i, lanes_min(above_floor, lanes_broadcast(MAX_SAMPLE_MAGNITUDE)));
    }
    if (i < frames) {
        scalar_kernels.sanitise(output + i, input + i, frames - i);
    }
}

REALTIME static float peak(const float *samples, size_t frames)
{
    const size_t whole = frames - frames % LANE_COUNT;
    const float rest = whole < frames ? scalar_kernels.peak(samples + whole, frames - whole) : 0;
    Lanes largest = lanes_broadcast(rest);
    for (size_t i = 0; i < whole; i += LANE_COUNT) {
        /* If its first argument is NaN, lanes_min() returns the second. */
        const Lanes magnitude = lanes_magnitude(lanes_load(samples + i));
        largest = lanes_max(largest, lanes_min(magnitude, lanes_broadcast(INFINITY)));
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
        lanes_store(output + i,
                    lanes_multiply_add(lanes_load(input + i), gains, lanes_load(output + i)));
    }
    if (i < span.frames) {
        scalar_kernels.mix(output + i, input + i, gain, span_after(span, i));
    }
}

REALTIME static inline bool faders_are_flat(const Faders *gains)
{
    bool is_flat = true;
    for (size_t i = 0; i < gains->count; i++) {
        is_flat &= fader_is_flat(gains->open[i].fader);
    }
    return is_flat;
}

REALTIME ALWAYS_INLINE static void scatter_flat(float *outputs, size_t stride, const float *input,
                                                const Faders *gains)
{
    Lanes samples[SCATTER_VECTORS];
    for (size_t v = 0; v < SCATTER_VECTORS; v++) {
        samples[v] = lanes_load(input + v * LANE_COUNT);
    }
    for (size_t i = 0; i < gains->count; i++) {
        const Lanes gain = lanes_broadcast(gains->open[i].fader.newest);
        float *output = outputs + gains->open[i].index * stride;
        for (size_t v = 0; v < SCATTER_VECTORS; v++) {
            const Lanes sum = lanes_load(output + v * LANE_COUNT);
            lanes_store(output + v * LANE_COUNT, lanes_multiply_add(samples[v], gain, sum));
        }
    }
}

/* The input is multiplied by each power of the time only once, and all outputs use the results. */
REALTIME ALWAYS_INLINE static void
scatter_vectors(float *outputs, size_t stride, const float *input, const Faders *gains, Span span)
{
    CurveLanes powers[SCATTER_VECTORS];
    for (size_t v = 0; v < SCATTER_VECTORS; v++) {
        const Lanes time = curve_lanes_at(curve_lanes((Curve){0, 1, 0}), span, v * LANE_COUNT);
        const Lanes samples = lanes_load(input + v * LANE_COUNT);
        powers[v] = (CurveLanes){samples, samples * time, samples * time * time};
    }
    for (size_t i = 0; i < gains->count; i++) {
        const CurveLanes gain = curve_lanes(fader_curve(gains->open[i].fader));
        float *output = outputs + gains->open[i].index * stride;
        for (size_t v = 0; v < SCATTER_VECTORS; v++) {
            Lanes sum = lanes_load(output + v * LANE_COUNT);
            sum = lanes_multiply_add(powers[v].constant, gain.constant, sum);
            sum = lanes_multiply_add(powers[v].linear, gain.linear, sum);
            lanes_store(output + v * LANE_COUNT,
                        lanes_multiply_add(powers[v].quadratic, gain.quadratic, sum));
        }
    }
}

REALTIME static void scatter(float *outputs, size_t stride, const float *input, const Faders *gains,
                             Span span)
{
    const size_t group = (size_t)SCATTER_VECTORS * LANE_COUNT;
    const bool is_flat = faders_are_flat(gains);
    size_t i = 0;
    for (; i + group <= span.frames; i += group) {
        if (is_flat) {
            scatter_flat(outputs + i, stride, input + i, gains);
        } else {
            scatter_vectors(outputs + i, stride, input + i, gains, span_after(span, i));
        }
    }
    for (size_t k = 0; i < span.frames && k < gains->count; k++) {
        mix(outputs + gains->open[k].index * stride + i, input + i,
            fader_curve(gains->open[k].fader), span_after(span, i));
    }
}

REALTIME ALWAYS_INLINE static void gather_vectors(float *output, const float *inputs, size_t stride,
                                                  const float *gains, size_t count,
                                                  size_t vector_count)
{
    Lanes sums[GATHER_VECTORS];
    for (size_t v = 0; v < vector_count; v++) {
        sums[v] = lanes_load(output + v * LANE_COUNT);
    }
    for (size_t k = 0; k < count; k++) {
        const Lanes gain = lanes_broadcast(gains[k]);
        for (size_t v = 0; v < vector_count; v++) {
            sums[v] =
                lanes_multiply_add(lanes_load(inputs + k * stride + v * LANE_COUNT), gain, sums[v]);
        }
    }
    for (size_t v = 0; v < vector_count; v++) {
        lanes_store(output + v * LANE_COUNT, sums[v]);
    }
}

REALTIME static void gather(float *output, const float *inputs, size_t stride, const float *gains,
                            size_t count, size_t frames)
{
    const size_t group = (size_t)GATHER_VECTORS * LANE_COUNT;
    size_t i = 0;
    for (; i + group <= frames; i += group) {
        gather_vectors(output + i, inputs + i, stride, gains, count, GATHER_VECTORS);
    }
    for (; i + LANE_COUNT <= frames; i += LANE_COUNT) {
        gather_vectors(output + i, inputs + i, stride, gains, count, 1);
    }
    if (i < frames) {
        scalar_kernels.gather(output + i, inputs + i, stride, gains, count, frames - i);
    }
}

/* Filters with each term of the taps' curves separately, so that the sum is itself a curve. This is
 * inlined so that the last two arguments are constants and the sums stay in registers. */
REALTIME ALWAYS_INLINE static void filter_vectors(float *output, const float *input,
                                                  const MovingTaps *taps, Span span,
                                                  size_t vector_count, bool is_flat)
{
    CurveLanes sums[FILTER_VECTORS];
    UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
        sums[v] = curve_lanes((Curve){0});
    }
    for (size_t k = 0; k < taps->count; k++) {
        const CurveLanes tap = curve_lanes(moving_tap(taps, k));
        UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
            const Lanes samples = lanes_load(input - k + v * LANE_COUNT);
            if (is_flat) {
                sums[v].constant = lanes_multiply_add(samples, tap.constant, sums[v].constant);
            } else {
                curve_lanes_add(&sums[v], tap, in_register(samples));
            }
        }
    }
    UNROLLED_FOR (size_t v = 0; v < vector_count; v++) {
        const size_t frame = v * LANE_COUNT;
        lanes_store(output + frame,
                    is_flat ? sums[v].constant : curve_lanes_at(sums[v], span, frame));
    }
}

/* Filters whole groups of vectors, starting at frame `first`. Returns the first frame that is
 * left. */
REALTIME ALWAYS_INLINE static size_t filter_groups(float *output, const float *input,
                                                   const MovingTaps *taps, Span span, size_t first,
                                                   size_t vector_count, bool is_flat)
{
    const size_t group = vector_count * LANE_COUNT;
    size_t i = first;
    for (; i + group <= span.frames; i += group) {
        filter_vectors(output + i, input + i, taps, span_after(span, i), vector_count, is_flat);
    }
    return i;
}

REALTIME static void filter(float *output, const float *input, const MovingTaps *taps, Span span)
{
    size_t i = taps->is_flat
                   ? filter_groups(output, input, taps, span, 0, FILTER_VECTORS, true)
                   : filter_groups(output, input, taps, span, 0, MOVING_FILTER_VECTORS, false);
    i = filter_groups(output, input, taps, span, i, MIN_FILTER_VECTORS, taps->is_flat);
    if (i < span.frames) {
        scalar_kernels.filter(output + i, input + i, taps, span_after(span, i));
    }
}

REALTIME static void unfold(float *spectrum, const float *folded, const float *twiddles,
                            size_t count)
{
    static const float conjugate_signs[] = {1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1};
    const float *last_vector = folded + 2 * (count + 1) - LANE_COUNT;
    for (size_t i = 0; i < 2 * count; i += LANE_COUNT) {
        const Lanes mirror =
            lanes_reverse_bins(lanes_load(last_vector - i)) * lanes_load(conjugate_signs);
        const Lanes difference = lanes_load(folded + i) - mirror;
        const Lanes twiddle = lanes_load(twiddles + i);
        const Lanes by_real = lanes_multiply_add(lanes_real_parts(twiddle), difference, mirror);
        const Lanes by_imaginary = lanes_imaginary_parts(twiddle) * difference;
        lanes_store(spectrum + i, lanes_add_times_i(by_real, by_imaginary));
    }
}
