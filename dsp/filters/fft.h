/* Real Fourier transforms through FFTW, for the design of filters; the audio thread has those of
 * kernels/transform.h. They are out of place, and a power of two long. */
#pragma once

#include <stddef.h>

#include "dsp/core/kernels.h"

/* For one thread at a time. */
typedef struct Fft Fft;

/* `size` is 16 or more. NULL when out of memory. */
Fft *fft_create(size_t size, const Kernels *kernels);
void fft_destroy(Fft *fft);

/* The floats in a spectrum: size / 2 + 1 interleaved complex bins, padded for the kernels. */
size_t fft_spectrum_floats(size_t size);

/* Both arrays must be aligned to MEMORY_ALIGNMENT. There and back multiplies by the size. */
void fft_forward(Fft *fft, float *samples, float *spectrum);

/* Leaves `spectrum` in ruins. */
void fft_inverse(Fft *fft, float *spectrum, float *samples);
