/* The `interpolate` kernel for any vector width. It follows vector_loops.h. */
#pragma once

#include "dsp/kernels/interpolator.h"
#include "dsp/kernels/vector_loops.h"

REALTIME static inline Lanes polynomial_at(const float *terms, Lanes x)
{
    const Lanes upper = lanes_multiply_add(x, lanes_all(terms[2]), lanes_all(terms[1]));
    return lanes_multiply_add(x, upper, lanes_all(terms[0]));
}

/* `frames` are each lane's taps, the newest first. */
REALTIME static inline Lanes weigh_frames(const Lanes *frames, Lanes place)
{
    const Lanes squared = place * place;
    Lanes even = lanes_all(0);
    Lanes odd = lanes_all(0);
    for (size_t pair = 0; pair < INTERPOLATOR_PAIRS; pair++) {
        const Lanes newer = frames[INTERPOLATOR_LEAD - pair];
        const Lanes older = frames[INTERPOLATOR_PAIRS + pair];
        even = lanes_multiply_add(older + newer, polynomial_at(interpolator_even[pair], squared),
                                  even);
        odd =
            lanes_multiply_add(older - newer, polynomial_at(interpolator_odd[pair], squared), odd);
    }
    return lanes_multiply_add(place, odd, even);
}

/* A delay moves slowly, so the lanes have few whole delays among them. All start at the shortest,
 * and those that need more are shifted back a frame at a time, which is far faster than a gather.
 */
REALTIME static inline Lanes interpolate_vector(const float *input, Lanes delays)
{
    const int first = (int)delays[0];
    const int last = (int)delays[LANE_COUNT - 1];
    const int shortest = first < last ? first : last;
    const int longest = first < last ? last : first;
    const float *newest = input - shortest + INTERPOLATOR_LEAD;

    Lanes frames[INTERPOLATOR_TAPS];
    for (int k = 0; k < INTERPOLATOR_TAPS; k++) {
        frames[k] = lanes_load(newest - k);
    }
    Lanes wholes = lanes_all((float)shortest);
    for (int whole = shortest + 1; whole <= longest; whole++) {
        const Lanes bound = lanes_all((float)whole);
        const LaneMask is_further = lanes_at_least(delays, bound);
        for (int k = 0; k + 1 < INTERPOLATOR_TAPS; k++) {
            frames[k] = lanes_choose(is_further, frames[k + 1], frames[k]);
        }
        newest--;
        frames[INTERPOLATOR_TAPS - 1] =
            lanes_choose(is_further, lanes_load(newest - (INTERPOLATOR_TAPS - 1)),
                         frames[INTERPOLATOR_TAPS - 1]);
        wholes = lanes_choose(is_further, bound, wholes);
    }
    return weigh_frames(frames, delays - wholes - lanes_all(0.5F));
}

REALTIME static void interpolate(float *output, const float *input, Curve delay, Span span)
{
    const CurveLanes curve = curve_lanes(delay);
    size_t i = 0;
    for (; i + LANE_COUNT <= span.frames; i += LANE_COUNT) {
        lanes_store(output + i, interpolate_vector(input + i, curve_lanes_at(curve, span, i)));
    }
    if (i < span.frames) {
        scalar_kernels.interpolate(output + i, input + i, delay, span_after(span, i));
    }
}
