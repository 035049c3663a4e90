/* Finely resolved spectra of impulse responses at one sample rate. */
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

/* Rises smoothly from 0 to 1 between two frequencies. */
static inline float smooth_step_hz(double frequency_hz, double from_hz, double to_hz)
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

/* For responses of `frames`. False when out of memory; analyser_release() is safe either way. */
bool analyser_init(Analyser *analyser, double sample_rate, size_t frames);
void analyser_release(Analyser *analyser);

static inline double analyser_frequency(const Analyser *analyser, size_t bin)
{
    return (double)bin * analyser->sample_rate / (double)analyser->size;
}

/* Spectra and powers are `bin_count` long, and spectra come from memory_allocate(). */
void analyser_transform(Analyser *analyser, const float *response, size_t frames, Bin *spectrum);

/* Adds `share` times the power of `spectrum` to `power`. */
void analyser_add_power(const Analyser *analyser, const Bin *spectrum, float weight, float *power);

/* The power `given` at the frequencies of `from`, at those of `to`. This is all the resampling a
 * minimum-phase filter needs, and it keeps the level by construction. */
void analyser_resample_power(const Analyser *from, const float *given, const Analyser *to,
                             float *power);

/* The minimum-phase spectrum with that power, by folding the cepstrum. */
void analyser_minimum_phase(Analyser *analyser, const float *power, Bin *spectrum);

/* The impulse response. It lasts until the next call on this analyser. */
float *analyser_response(Analyser *analyser, const Bin *spectrum);

/* Below here the ear listens to the delay between left and right. */
#define INTERAURAL_HZ 1500.0

/* Seconds that `left` is behind `right`, up to 2 ms: the peak of their correlation below the
 * cutoff. `gains` is the power gain of a filter on both, or NULL. */
double analyser_lag(Analyser *analyser, const Bin *left, const Bin *right, double cutoff_hz,
                    const float *gains);
