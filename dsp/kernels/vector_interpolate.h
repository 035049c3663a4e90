/* Implements the `interpolate` kernel (a fractional delay) for any vector width. See vector_loops.h
 * for what must be defined first. */
#pragma once

#include "dsp/kernels/interpolator.h"
#include "dsp/kernels/vector_loops.h"

REALTIME static inline Lanes polynomial_at(const float *terms, Lanes x)
{
    const Lanes upper = lanes_multiply_add(x, lanes_broadcast(terms[2]), lanes_broadcast(terms[1]));
    return lanes_multiply_add(x, upper, lanes_broadcast(terms[0]));
}

/* `frames` holds the input frames under each lane's taps, with the newest first. */
REALTIME ALWAYS_INLINE static Lanes apply_taps(const Lanes *frames, Lanes fraction)
{
    const Lanes squared = fraction * fraction;
    Lanes even = lanes_broadcast(0);
    Lanes odd = lanes_broadcast(0);
    UNROLLED_FOR (size_t pair = 0; pair < INTERPOLATOR_PAIRS; pair++) {
        const Lanes newer = frames[INTERPOLATOR_LEAD - pair];
        const Lanes older = frames[INTERPOLATOR_PAIRS + pair];
        even = lanes_multiply_add(older + newer, polynomial_at(interpolator_even[pair], squared),
                                  even);
        odd =
            lanes_multiply_add(older - newer, polynomial_at(interpolator_odd[pair], squared), odd);
    }
    return lanes_multiply_add(fraction, odd, even);
}

/* Shifts `frames` one frame into the past, in the lanes whose delay is `integer_delay` or more. */
REALTIME ALWAYS_INLINE static void step_back(Lanes *frames, Lanes *integer_delays,
                                             const float *input, Lanes delays, int integer_delay)
{
    const Lanes bound = lanes_broadcast((float)integer_delay);
    const LaneMask is_further = lanes_at_least(delays, bound);
    const Lanes oldest = lanes_load(input - integer_delay - INTERPOLATOR_PAIRS);
    UNROLLED_FOR (int k = 0; k < INTERPOLATOR_TAPS; k++) {
        const Lanes older = k + 1 < INTERPOLATOR_TAPS ? frames[k + 1] : oldest;
        frames[k] = lanes_choose(is_further, older, frames[k]);
    }
    *integer_delays = lanes_choose(is_further, bound, *integer_delays);
}

/* A delay changes slowly, so the lanes have only a few different integer delays. All lanes start at
 * the shortest, and those that need more step back one frame at a time. That is far faster than a
 * gather instruction. */
REALTIME ALWAYS_INLINE static Lanes interpolate_vector(const float *input, Lanes delays, int first,
                                                       int last)
{
    const int shortest = first < last ? first : last;
    const int longest = first < last ? last : first;
    Lanes frames[INTERPOLATOR_TAPS];
    UNROLLED_FOR (int k = 0; k < INTERPOLATOR_TAPS; k++) {
        frames[k] = lanes_load(input - shortest + INTERPOLATOR_LEAD - k);
    }
    Lanes integer_delays = lanes_broadcast((float)shortest);
    /* One step is always taken, since that costs less than an unpredictable branch. */
    step_back(frames, &integer_delays, input, delays, shortest + 1);
    for (int integer_delay = shortest + 2; integer_delay <= longest; integer_delay++) {
        step_back(frames, &integer_delays, input, delays, integer_delay);
    }
    return apply_taps(frames, delays - integer_delays - lanes_broadcast(0.5F));
}

REALTIME static void interpolate(float *output, const float *input, Curve delay, Span span)
{
    const CurveLanes curve = curve_lanes(delay);
    size_t i = 0;
    for (; i + LANE_COUNT <= span.frames; i += LANE_COUNT) {
        const int first = (int)curve_at(delay, span_time(span, i));
        const int last = (int)curve_at(delay, span_time(span, i + LANE_COUNT - 1));
        lanes_store(output + i,
                    interpolate_vector(input + i, curve_lanes_at(curve, span, i), first, last));
    }
    if (i < span.frames) {
        scalar_kernels.interpolate(output + i, input + i, delay, span_after(span, i));
    }
}
