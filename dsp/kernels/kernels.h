/* The hot loops. scalar.c says plainly what each one does; vector_loops.h has the fast forms,
 * which avx2.c and avx512.c compile for their instruction sets. All are real-time safe and take
 * any length and alignment unless they say otherwise. */
#pragma once

#include <stddef.h>

#include "base/error.h"
#include "dsp/curve.h"
#include "dsp/tick.h"

/* +60 dBFS: no real signal is cut, and no sum or gain further on can overflow. */
#define LOUDEST_SAMPLE 1000.0F

enum {
    /* Spectra are interleaved complex numbers, padded with zeros to a multiple of this. */
    SPECTRUM_GRAIN_FLOATS = 16
};

/* The sum over partitions of an input's spectrum times a filter's. */
typedef struct {
    const float *const *inputs; /* one spectrum a partition */
    const float *filter;        /* one spectrum a partition, end to end */
    size_t partition_count;
    size_t spectrum_floats;
} SpectralProduct;

typedef struct {
    const char *name;

    /* Copies, with NaN and infinity as silence and the rest held within LOUDEST_SAMPLE. */
    void (*sanitise)(float *output, const float *input, size_t frames);

    /* The largest magnitude. */
    float (*peak)(const float *samples, size_t frames);

    /* output += input times a moving gain. */
    void (*mix)(float *output, const float *input, Curve gain, Span span);

    /* output[i] = the sum of input[i - k] times the moving gain taps[k]. */
    void (*filter)(float *output, const float *input, const Curve *taps, size_t tap_count,
                   Span span);

    /* `sums` is three spectra end to end, one for each term of a Curve. Adds the product to each,
     * times that term of `weight`. */
    void (*multiply_add)(float *sums, const SpectralProduct *product, Curve weight);
} Kernels;

extern const Kernels scalar_kernels;
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;

/* The sets that this processor runs, best first; NULL after the last. */
const Kernels *kernels_supported(size_t rank);

/* The best set, or the one that RECINTO_SIMD names. NULL if that one cannot run here. */
const Kernels *kernels_choose(Error *error);
