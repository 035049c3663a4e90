/* This is the FFT-like transform for fast convolution. It turns two blocks of real samples into one
 * block of complex bins, and multiplying two such spectra convolves their signals. The result is
 * correct in the later block and wraps around in the earlier block, as overlap-save needs.
 *
 * The two blocks are the real and the imaginary part of a polynomial modulo x^n - i (Crandall and
 * Fagin's right-angle convolution). A remainder modulo x^2m - w^2 is split into two remainders,
 * modulo x^m - w and x^m + w, until single numbers are left (Bernstein 2001). Unlike a real FFT,
 * this has no special bins at the ends, no final unfolding step and no reordering, so all its work
 * is on whole SIMD vectors. */
#pragma once

#include <stddef.h>

/* A spectrum holds the real parts of all its bins, followed by their imaginary parts. */
enum {
    FLOATS_PER_BIN = 2
};

typedef struct {
    /* This equals the frames in a block. It is a power of two, and at least MIN_TICK_FRAMES. */
    size_t bin_count;
    /* Holds the w of each split, laid out like a spectrum. The first split is number 1, and the two
     * halves of split k are split by numbers 2k and 2k + 1. */
    const float *roots;
} Transform;
