#include "dsp/inserts/splice.h"

#include <math.h>

#include "dsp/core/geometry.h"

enum {
    MAX_SPLICE_FRAMES = MAX_SAMPLE_RATE / LOWEST_SPLICED_HZ + MIN_TICK_FRAMES,
    /* The coarse search compares at most this many frames, spread over the segment. */
    COARSE_TERMS = 200,
    /* The fine search compares every frame, at this many positions around the coarse result. */
    FINE_POSITIONS = 2 * SPLICE_MARGIN_FRAMES,
};

/* The newest position may be this much less similar than the oldest and still be preferred. */
static const float preference_for_newest = 0.01F;
/* This prevents a division by zero in silence. */
static const double min_energy = 1e-20;

/* A pattern is every `step`th frame of a segment. */
typedef struct {
    const float *samples;
    size_t step;
    size_t count;
} Pattern;

REALTIME static double square(float sample)
{
    return (double)sample * (double)sample;
}

REALTIME static double energy_of(const float *samples, Pattern pattern)
{
    double energy = 0;
    for (size_t i = 0; i < pattern.count; i++) {
        energy += square(samples[i * pattern.step]);
    }
    return energy;
}

/* Computes the similarity of the pattern to the segments that begin at each of `count` frames from
 * `candidates` on. The measure is twice the inner product, divided by the sum of the squares
 * (McLeod and Wyvill 2005). */
REALTIME static void compare(const Kernels *kernels, float *similarities, const float *candidates,
                             size_t count, Pattern pattern)
{
    memset(similarities, 0, count * sizeof(float));
    if (pattern.step == 1) {
        kernels->gather(similarities, candidates, 1, pattern.samples, pattern.count, count);
    } else {
        float terms[COARSE_TERMS];
        for (size_t i = 0; i < pattern.count; i++) {
            terms[i] = pattern.samples[i * pattern.step];
        }
        kernels->gather(similarities, candidates, pattern.step, terms, pattern.count, count);
    }
    const double pattern_energy = energy_of(pattern.samples, pattern) + min_energy;
    for (size_t first = 0; first < pattern.step; first++) {
        double energy = energy_of(candidates + first, pattern);
        for (size_t i = first; i < count; i += pattern.step) {
            similarities[i] =
                (float)(2 * (double)similarities[i] / (pattern_energy + fabs(energy)));
            energy += square(candidates[i + pattern.count * pattern.step]) - square(candidates[i]);
        }
    }
}

/* Returns the index of the best local maximum, or `fallback` if there is none. The two ends do not
 * count, because they may be on the slope of a peak that is out of range. */
REALTIME static size_t best_peak(const float *similarities, size_t count, float bonus_per_frame,
                                 size_t fallback)
{
    size_t best = fallback;
    float best_score = -INFINITY;
    for (size_t i = 1; i + 1 < count; i++) {
        const float score = similarities[i] + bonus_per_frame * (float)(int)i;
        if (score > best_score && similarities[i] > similarities[i - 1] &&
            similarities[i] >= similarities[i + 1]) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

/* Fits a cosine through three similarities, and returns the offset of its peak from the middle one,
 * in frames. Unlike a parabola, a cosine is exact for a sine wave of any frequency. */
REALTIME static double peak_offset(const float *middle)
{
    const double before = (double)middle[-1];
    const double peak = (double)middle[0];
    const double after = (double)middle[1];
    if (peak <= 0 || fabs(before + after) >= 2 * peak) {
        return 0;
    }
    const double angle = acos((before + after) / (2 * peak));
    return clamp(atan2(after - before, 2 * peak * sin(angle)) / angle, -0.5, 0.5);
}

REALTIME Splice splice_find(const ShiftBuffer *buffer, size_t age, size_t nearest_age)
{
    const Kernels *kernels = buffer->format.kernels;
    const size_t frames = splice_frames(&buffer->format);
    const float *segment = shift_buffer_read(buffer, age + frames);
    float similarities[MAX_SPLICE_FRAMES];

    const size_t step = frames / COARSE_TERMS + 1;
    const size_t oldest_age = nearest_age + frames - 1;
    compare(kernels, similarities, shift_buffer_read(buffer, oldest_age + frames), frames,
            (Pattern){segment, step, frames / step});
    const size_t coarse_age =
        oldest_age -
        best_peak(similarities, frames, preference_for_newest / (float)frames, frames - 1);

    const size_t first_age = coarse_age + SPLICE_MARGIN_FRAMES;
    compare(kernels, similarities, shift_buffer_read(buffer, first_age + frames), FINE_POSITIONS,
            (Pattern){segment, 1, frames});
    const size_t best = best_peak(similarities, FINE_POSITIONS, 0, SPLICE_MARGIN_FRAMES);
    return (Splice){
        .jump = (double)(first_age - best) - peak_offset(similarities + best) - (double)age,
        .similarity = clamp((double)similarities[best], 0, 1),
    };
}
