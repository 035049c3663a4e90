/* Finely resolved spectra of impulse responses at one sample rate. */
#pragma once

#include <complex.h>
#include <stdbool.h>

#include "dsp/convolution/fft.h"

typedef float complex Bin;

typedef struct {
    double sample_rate;
    size_t size;
    size_t bin_count;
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

/* The power of `spectrum`, from the analyser `from`, at the frequencies of `to`. This is all the
 * resampling a minimum-phase filter needs, and it keeps the level by construction. */
void analyser_power(const Analyser *from, const Bin *spectrum, const Analyser *to, float *power);

/* The minimum-phase spectrum with that power, by folding the cepstrum. */
void analyser_minimum_phase(Analyser *analyser, const float *power, Bin *spectrum);

/* The impulse response. It lasts until the next call on this analyser. */
float *analyser_response(Analyser *analyser, const Bin *spectrum);

/* Seconds that `left` is behind `right`: the peak of their correlation below 1.5 kHz, which is
 * where the ear listens to that delay. `gains` is the power gain of a filter on both, or NULL. */
double analyser_lag(Analyser *analyser, const Bin *left, const Bin *right, const float *gains);
