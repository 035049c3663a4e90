/* The transform for convolution. It turns two blocks of real samples into one block of complex
 * bins, in which a product is a convolution: right for the later block, and wrapped round in the
 * earlier, as overlap-save needs.
 *
 * The two blocks are the real and the imaginary part of a polynomial modulo x^n - i (Crandall and
 * Fagin's right-angle convolution). A remainder modulo x^2m - w^2 is split into the two modulo
 * x^m - w and x^m + w, until single numbers are left (Bernstein 2001). Unlike a real FFT, this has
 * no odd bins at the ends, no last step to unfold and nothing to sort: it is all whole vectors. */
#pragma once

#include <stddef.h>

/* A spectrum is the real parts of its bins, and then their imaginary parts. */
enum {
    FLOATS_PER_BIN = 2
};

typedef struct {
    size_t bin_count; /* as many as a block has frames: a power of two, from MIN_TICK_FRAMES up */
    /* The w of each split, laid out as a spectrum. The first is number 1, and the halves of number
     * k are split by 2k and 2k + 1. */
    const float *roots;
} Transform;
