/* Spectral analysis of impulse responses at one sample rate: high-resolution spectra, minimum-phase
 * reconstruction, and the interaural time difference (ITD). */
#pragma once

#include <complex.h>
#include <math.h>
#include <stdbool.h>

#include "dsp/filters/fft.h"

typedef float complex Bin;

static inline float power_of(Bin bin)
{
    return crealf(bin) * crealf(bin) + cimagf(bin) * cimagf(bin);
}

/* Returns a value that rises smoothly from 0 at `from_hz` to 1 at `to_hz`, on a scale of
 * octaves. */
static inline float smooth_rise(double frequency_hz, double from_hz, double to_hz)
{
    const double octaves = log2(fmax(frequency_hz, from_hz) / from_hz);
    return (float)(1 - cos(M_PI * fmin(1, octaves / log2(to_hz / from_hz)))) / 2;
}

typedef struct {
    double sample_rate;
    size_t size;
    size_t bin_count;
    const Kernels *kernels;
    Fft *fft;
    float *samples;
    Bin *scratch;
} Analyser;

/* Prepares for responses of up to `frames` frames. Returns false when out of memory. Call
 * analyser_release() in either case. */
bool analyser_init(Analyser *analyser, double sample_rate, size_t frames);
void analyser_release(Analyser *analyser);

static inline double analyser_frequency(const Analyser *analyser, size_t bin)
{
    return (double)bin * analyser->sample_rate / (double)analyser->size;
}

/* Computes the spectrum of a response. Here and below, spectra and power spectra have `bin_count`
 * bins, and spectra must come from memory_allocate(), which aligns them. */
void analyser_transform(Analyser *analyser, const float *response, size_t frames, Bin *spectrum);

/* Adds `weight` times the power of `spectrum` to `power`. */
void analyser_add_power(const Analyser *analyser, const Bin *spectrum, float weight, float *power);

/* Interpolates the power spectrum `given` from the bins of `from` to the bins of `to`. A
 * minimum-phase filter needs no other resampling, and this method cannot change its level. */
void analyser_resample_power(const Analyser *from, const float *given, const Analyser *to,
                             float *power);

/* Computes the minimum-phase spectrum that has the given power, by folding the cepstrum. */
void analyser_minimum_phase(Analyser *analyser, const float *power, Bin *spectrum);

/* Returns the impulse response of a spectrum. It is valid until the next call on this analyser. */
float *analyser_response(Analyser *analyser, const Bin *spectrum);

/* Below this frequency, hearing uses the time difference between the ears. */
#define INTERAURAL_HZ 1500.0

/* Returns how many seconds `left` is behind `right`, up to 2 ms either way. This is the peak of
 * their cross-correlation below `cutoff_hz`. `gains` holds the power gains of a filter to apply to
 * both, or is NULL. */
double analyser_lag(Analyser *analyser, const Bin *left, const Bin *right, double cutoff_hz,
                    const float *gains);
