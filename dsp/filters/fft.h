/* Computes real FFTs with FFTW, for filter design. The transforms are out of place, and their size
 * is a power of two. The audio thread uses dsp/core/transform.h instead. */
#pragma once

#include <stddef.h>

#include "dsp/core/kernels.h"

/* Only one thread at a time may use an Fft. */
typedef struct Fft Fft;

/* `size` must be 16 or more. Returns NULL when out of memory. */
Fft *fft_create(size_t size, const Kernels *kernels);
void fft_destroy(Fft *fft);

/* Returns the number of floats in a spectrum, which has size / 2 + 1 interleaved complex bins and
 * padding for the kernels. */
size_t fft_spectrum_floats(size_t size);

/* Both arrays must be aligned to MEMORY_ALIGNMENT. A forward and an inverse transform together
 * multiply the signal by the size. */
void fft_forward(Fft *fft, float *samples, float *spectrum);

/* This destroys the contents of `spectrum`. */
void fft_inverse(Fft *fft, float *spectrum, float *samples);
