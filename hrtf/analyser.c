#include "hrtf/analyser.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"

enum {
    /* The cepstrum is far longer than its response, and must not wrap round. */
    LEAST_OVERSAMPLING = 6,
    LAG_FILTER_ORDER = 6,
};

/* So that the transform holds both signs of any head's lag. */
static const double least_seconds = 0.02;
static const double longest_lag_seconds = 0.002;
/* -120 dB: a perfect notch has no logarithm. */
static const float deepest_notch = 1e-12F;

bool analyser_init(Analyser *analyser, double sample_rate, size_t frames)
{
    size_t size = 2;
    while (size < LEAST_OVERSAMPLING * frames || (double)size < least_seconds * sample_rate) {
        size *= 2;
    }
    *analyser = (Analyser){
        .sample_rate = sample_rate,
        .size = size,
        .bin_count = size / 2 + 1,
        .fft = fft_create(size, &scalar_kernels),
        .samples = ALLOCATE(float, size),
        .scratch = ALLOCATE(Bin, size / 2 + 1),
    };
    return analyser->fft != NULL && analyser->samples != NULL && analyser->scratch != NULL;
}

void analyser_release(Analyser *analyser)
{
    fft_destroy(analyser->fft);
    free(analyser->samples);
    free(analyser->scratch);
}

void analyser_transform(Analyser *analyser, const float *response, size_t frames, Bin *spectrum)
{
    memcpy(analyser->samples, response, frames * sizeof(float));
    memset(analyser->samples + frames, 0, (analyser->size - frames) * sizeof(float));
    fft_forward(analyser->fft, analyser->samples, (float *)spectrum);
}

void analyser_power(const Analyser *from, const Bin *spectrum, const Analyser *to, float *power)
{
    const double step = analyser_frequency(to, 1) / analyser_frequency(from, 1);
    const size_t last = from->bin_count - 1;
    for (size_t bin = 0; bin < to->bin_count; bin++) {
        const double place = (double)bin * step;
        const size_t below = (size_t)place;
        if (below >= last) {
            power[bin] = power_of(spectrum[last]);
        } else {
            const float between = (float)(place - (double)below);
            power[bin] =
                (1 - between) * power_of(spectrum[below]) + between * power_of(spectrum[below + 1]);
        }
    }
}

void analyser_minimum_phase(Analyser *analyser, const float *power, Bin *spectrum)
{
    float highest = 0;
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        highest = power[bin] > highest ? power[bin] : highest;
    }
    const float lowest = highest * deepest_notch + FLT_MIN;
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        spectrum[bin] = logf(power[bin] + lowest) / 2;
    }

    float *cepstrum = analyser_response(analyser, spectrum);
    const size_t half = analyser->size / 2;
    for (size_t i = 1; i < half; i++) {
        cepstrum[i] *= 2;
        cepstrum[half + i] = 0;
    }
    fft_forward(analyser->fft, cepstrum, (float *)spectrum);

    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        const float phase = cimagf(spectrum[bin]);
        const float magnitude = sqrtf(power[bin]);
        spectrum[bin] = magnitude * cosf(phase) + magnitude * sinf(phase) * I;
    }
}

float *analyser_response(Analyser *analyser, const Bin *spectrum)
{
    const float scale = 1 / (float)analyser->size;
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        analyser->scratch[bin] = scale * spectrum[bin];
    }
    fft_inverse(analyser->fft, (float *)analyser->scratch, analyser->samples);
    return analyser->samples;
}

static double correlation_at(const Analyser *analyser, long lag)
{
    return (double)analyser->samples[(size_t)(lag + (long)analyser->size) % analyser->size];
}

double analyser_lag(Analyser *analyser, const Bin *left, const Bin *right, double cutoff_hz,
                    const float *gains)
{
    memset(analyser->scratch, 0, analyser->bin_count * sizeof(Bin));
    for (size_t bin = 0;
         bin < analyser->bin_count && analyser_frequency(analyser, bin) < 2 * cutoff_hz; bin++) {
        const double above = analyser_frequency(analyser, bin) / cutoff_hz;
        const float low_pass = (float)(1 / (1 + pow(above, 2 * LAG_FILTER_ORDER)));
        const float weight = gains != NULL ? low_pass * gains[bin] : low_pass;
        analyser->scratch[bin] = weight * left[bin] * conjf(right[bin]);
    }
    fft_inverse(analyser->fft, (float *)analyser->scratch, analyser->samples);

    const long longest = lround(longest_lag_seconds * analyser->sample_rate);
    long best = 0;
    for (long lag = -longest; lag <= longest; lag++) {
        best = correlation_at(analyser, lag) > correlation_at(analyser, best) ? lag : best;
    }
    /* The top of the parabola through the peak and its neighbours. */
    const double before = correlation_at(analyser, best - 1);
    const double after = correlation_at(analyser, best + 1);
    const double bend = 2 * correlation_at(analyser, best) - before - after;
    const double fraction = bend > fabs(after - before) ? (after - before) / (2 * bend) : 0;
    return ((double)best + fraction) / analyser->sample_rate;
}
