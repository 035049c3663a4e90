/* The hot loops. scalar.c says plainly what each one does; vector_*.h have the fast forms,
 * which avx512.c, avx2.c and portable.c compile for their instruction sets. All are real-time safe
 * and take any length and alignment unless they say otherwise. */
#pragma once

#include <stddef.h>
#include <string.h>

#include "base/error.h"
#include "dsp/core/cascade.h"
#include "dsp/core/faders.h"
#include "dsp/core/tick.h"
#include "dsp/core/transform.h"

/* +60 dBFS: no real signal is cut, and no sum or gain further on can overflow. */
#define LOUDEST_SAMPLE 1000.0F
/* One over the root of HADAMARD_SIZE, which makes the matrix orthogonal. */
#define HADAMARD_GAIN 0.25F

enum {
    /* A real FFT's bins are interleaved complex numbers, padded to a multiple of this. */
    SPECTRUM_GRAIN_FLOATS = 16,
    HADAMARD_SIZE = 16,
};

typedef struct {
    const float *spectra; /* one for each partition, end to end */
    /* As many that will be needed next. Filters are rarely in the cache, so these are fetched in
     * step. */
    const float *upcoming;
    Curve weight;
} WeightedFilter;

/* An input through a mix of filters. For each partition it is the input's spectrum times the sum of
 * the filters', each times its weight. */
typedef struct {
    const float *input;
    const WeightedFilter *filters;
    size_t filter_count;
    size_t partition_count;
    size_t bin_count; /* as in a Transform */
    bool is_flat;     /* only the weights' constant terms count, and only their sum is touched */
} SpectralProduct;

/* A filter whose taps move: tap k is the Curve made of the kth number of each term. */
typedef struct {
    float *terms;
    size_t stride; /* from one term to the next */
    size_t count;
    bool is_flat; /* only the constant term counts */
} MovingTaps;

REALTIME static inline Curve moving_tap(const MovingTaps *taps, size_t k)
{
    return (Curve){taps->terms[k], taps->terms[taps->stride + k],
                   taps->terms[2 * taps->stride + k]};
}

typedef struct {
    const char *name;

    /* Copies, with NaN and infinity as silence and the rest held within LOUDEST_SAMPLE. */
    void (*sanitise)(float *output, const float *input, size_t frames);

    /* The largest magnitude. NaN counts as infinity. */
    float (*peak)(const float *samples, size_t frames);

    /* output += input times a moving gain. */
    void (*mix)(float *output, const float *input, Curve gain, Span span);

    /* The same into several of the channels that lie `stride` apart from `outputs` on. */
    void (*scatter)(float *outputs, size_t stride, const float *input, const Faders *gains,
                    Span span);

    /* output += the sum of `count` channels, which lie `stride` apart, each times its gain. */
    void (*gather)(float *output, const float *inputs, size_t stride, const float *gains,
                   size_t count, size_t frames);

    /* output[i] = the sum of input[i - k] times tap k. */
    void (*filter)(float *output, const float *input, const MovingTaps *taps, Span span);

    /* The last step of a real FFT done as a complex one of half the length. With z the bins of
     * `folded`, and z* the conjugate of z[count - k]: spectrum[k] = z* + twiddles[k] (z[k] - z*).
     * `count` bins fill whole grains, and `folded` has one more. */
    void (*unfold)(float *spectrum, const float *folded, const float *twiddles, size_t count);

    /* Makes a spectrum of two blocks, as in transform.h. */
    void (*transform)(float *spectrum, const float *earlier, const float *later,
                      const Transform *plan);

    /* Leaves the two blocks in the spectrum's place, times its number of bins. */
    void (*transform_back)(float *spectrum, const Transform *plan);

    /* Adds each partition's product to its sums: a spectrum for each term of the weights. */
    void (*multiply_add)(float *const *sums, const SpectralProduct *product);

    /* output[i] = the input at i - delay, as in interpolator.h. The delay is in frames, and never
     * negative. Every i may read its taps at the shortest delay, and at one more than the longest.
     */
    void (*interpolate)(float *output, const float *input, Curve delay, Span span);

    /* Runs the first `section_count` sections of 1 to CASCADE_BATCH cascades. */
    void (*cascade)(const CascadeJob *jobs, size_t count, size_t section_count, Span span);

    /* Multiplies each frame of HADAMARD_SIZE rows by the Hadamard matrix, in place. */
    void (*hadamard)(float *rows, size_t stride, size_t frames);
} Kernels;

/* The samples, or NULL if the whole span is zeros, which is how silence is passed on. */
REALTIME static inline const float *unless_silent(const Kernels *kernels, const float *samples,
                                                  Span span)
{
    return kernels->peak(samples, span.frames) > 0 ? samples : NULL;
}

/* output = input times a moving gain. They may be the same. */
REALTIME static inline void copy_at_gain(const Kernels *kernels, float *output, const float *input,
                                         Curve gain, Span span)
{
    float unscaled[MAX_TICK_FRAMES];
    memcpy(unscaled, input, span.frames * sizeof(float));
    memset(output, 0, span.frames * sizeof(float));
    kernels->mix(output, unscaled, gain, span);
}
