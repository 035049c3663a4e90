/* Declares the kernels, which are the inner loops of the signal processing. In dsp/kernels/,
 * scalar.c is the plain reference for each kernel, and vector_*.h have the SIMD forms, which
 * avx512.c, avx2.c and portable.c compile for their instruction sets. All kernels are real-time
 * safe, and take any length and alignment unless their comments say otherwise. */
#pragma once

#include <stddef.h>
#include <string.h>

#include "base/error.h"
#include "dsp/core/cascade.h"
#include "dsp/core/faders.h"
#include "dsp/core/tick.h"
#include "dsp/core/transform.h"

/* This is +60 dBFS. The limit clips no real signal, and no later sum or gain can overflow. */
#define MAX_SAMPLE_MAGNITUDE 1000.0F
/* This is 1 / sqrt(HADAMARD_SIZE), which makes the Hadamard matrix orthogonal. */
#define HADAMARD_GAIN 0.25F

enum {
    /* A real FFT's bins are interleaved complex numbers, padded to a multiple of this many
     * floats. */
    SPECTRUM_PADDING_FLOATS = 16,
    HADAMARD_SIZE = 16,
};

typedef struct {
    const float *spectra; /* Holds one spectrum for each partition, end to end. */
    /* Points to the same number of spectra, which will be needed next. Filters are rarely in the
     * cache, so the kernel prefetches these while it reads `spectra`. */
    const float *upcoming;
    Curve weight;
} WeightedFilter;

/* Describes one input that goes through a weighted mix of filters. For each partition, the product
 * is the input's spectrum times the weighted sum of the filters' spectra. */
typedef struct {
    const float *input;
    const WeightedFilter *filters;
    size_t filter_count;
    size_t partition_count;
    size_t bin_count; /* This is the same as in a Transform. */
    /* If this is true, only the constant terms of the weights are used, and only the sum for that
     * term is written. */
    bool is_flat;
} SpectralProduct;

/* Describes a time-varying FIR filter. `terms` holds three arrays, for the constant, linear and
 * quadratic terms. Tap k is the Curve made of element k of each array. */
typedef struct {
    float *terms;
    size_t stride; /* The three arrays are this many floats apart. */
    size_t count;
    bool is_flat; /* If this is true, only the constant terms are used. */
} MovingTaps;

REALTIME static inline Curve moving_tap(const MovingTaps *taps, size_t k)
{
    return (Curve){taps->terms[k], taps->terms[taps->stride + k],
                   taps->terms[2 * taps->stride + k]};
}

typedef struct {
    const char *name;

    /* Copies the samples, but replaces NaN and infinity with 0 and clips the rest to
     * MAX_SAMPLE_MAGNITUDE. */
    void (*sanitise)(float *output, const float *input, size_t frames);

    /* Returns the largest absolute value. NaN counts as infinity. */
    float (*peak)(const float *samples, size_t frames);

    /* Adds the input, times a varying gain, to the output. */
    void (*mix)(float *output, const float *input, Curve gain, Span span);

    /* Works like mix(), but adds the input to the channel of each open fader in `gains`. The
     * channels begin at `outputs`, and are `stride` floats apart. */
    void (*scatter)(float *outputs, size_t stride, const float *input, const Faders *gains,
                    Span span);

    /* Adds `count` input channels, each times its gain, to the output. The channels are `stride`
     * floats apart. */
    void (*gather)(float *output, const float *inputs, size_t stride, const float *gains,
                   size_t count, size_t frames);

    /* Runs an FIR filter. It sets output[i] to the sum over k of input[i - k] times tap k. */
    void (*filter)(float *output, const float *input, const MovingTaps *taps, Span span);

    /* Does the last step of a real FFT that is computed as a complex FFT of half the length. If z
     * is the bins of `folded`, and z* is the conjugate of z[count - k], then spectrum[k] = z* +
     * twiddles[k] (z[k] - z*). The `count` bins must fill a multiple of SPECTRUM_PADDING_FLOATS,
     * and `folded` has one more bin. */
    void (*unfold)(float *spectrum, const float *folded, const float *twiddles, size_t count);

    /* Transforms two consecutive blocks into one spectrum, as transform.h describes. */
    void (*transform)(float *spectrum, const float *earlier, const float *later,
                      const Transform *plan);

    /* Does the inverse transform in place. The two blocks come back multiplied by the number of
     * bins. */
    void (*inverse_transform)(float *spectrum, const Transform *plan);

    /* Adds the product for partition p to sums[p], which holds one spectrum for each term of the
     * weights. */
    void (*multiply_add)(float *const *sums, const SpectralProduct *product);

    /* Reads a fractional delay. It sets output[i] to the input at i - delay, with the interpolator
     * in dsp/kernels/interpolator.h. The delay is in frames, and is never negative. For any i, the
     * kernel may read the taps of every delay from the shortest up to one frame more than the
     * longest. */
    void (*interpolate)(float *output, const float *input, Curve delay, Span span);

    /* Runs the first `section_count` sections of `count` cascades. `count` is from 1 to
     * CASCADE_BATCH. */
    void (*cascade)(const CascadeJob *jobs, size_t count, size_t section_count, Span span);

    /* Multiplies each frame of HADAMARD_SIZE rows by the Hadamard matrix, in place. */
    void (*hadamard)(float *rows, size_t stride, size_t frames);
} Kernels;

/* Returns `samples`, or NULL if the whole span is zeros. Silence is passed on as NULL. */
REALTIME static inline const float *unless_silent(const Kernels *kernels, const float *samples,
                                                  Span span)
{
    return kernels->peak(samples, span.frames) > 0 ? samples : NULL;
}

/* Sets the output to the input times a varying gain. The two may be the same buffer. */
REALTIME static inline void copy_at_gain(const Kernels *kernels, float *output, const float *input,
                                         Curve gain, Span span)
{
    float unscaled[MAX_TICK_FRAMES];
    memcpy(unscaled, input, span.frames * sizeof(float));
    memset(output, 0, span.frames * sizeof(float));
    kernels->mix(output, unscaled, gain, span);
}
