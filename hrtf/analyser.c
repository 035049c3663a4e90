#include "hrtf/analyser.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "dsp/kernels/dispatch.h"

enum {
    /* The cepstrum is far longer than its impulse response, and must not wrap around. */
    MIN_OVERSAMPLING = 6,
};

/* The FFT is at least this long, so that it holds any head's interaural lag with either sign. */
static const double min_seconds = 0.02;
static const double longest_lag_seconds = 0.002;
/* Notches are limited to -120 dB, because a power of zero has no logarithm. */
static const float deepest_notch = 1e-12F;

bool analyser_init(Analyser *analyser, double sample_rate, size_t frames)
{
    size_t size = 2;
    while (size < MIN_OVERSAMPLING * frames || (double)size < min_seconds * sample_rate) {
        size *= 2;
    }
    const Kernels *kernels = kernels_for_design();
    *analyser = (Analyser){
        .sample_rate = sample_rate,
        .size = size,
        .bin_count = size / 2 + 1,
        .kernels = kernels,
        .fft = fft_create(size, kernels),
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

void analyser_add_power(const Analyser *analyser, const Bin *spectrum, float weight, float *power)
{
    const size_t bin_count = analyser->bin_count;
    for (size_t bin = 0; bin < bin_count; bin++) {
        power[bin] += weight * power_of(spectrum[bin]);
    }
}

void analyser_resample_power(const Analyser *from, const float *given, const Analyser *to,
                             float *power)
{
    const double step = analyser_frequency(to, 1) / analyser_frequency(from, 1);
    /* These are signed, because only signed integers convert to and from a double in one
     * instruction. */
    const long last = (long)from->bin_count - 1;
    const long bin_count = (long)to->bin_count;
    for (long bin = 0; bin < bin_count; bin++) {
        const double position = (double)bin * step;
        const long below = (long)position;
        const float fraction = (float)(position - (double)below);
        power[bin] = below < last ? (1 - fraction) * given[below] + fraction * given[below + 1]
                                  : given[last];
    }
}

void analyser_minimum_phase(Analyser *analyser, const float *power, Bin *spectrum)
{
    const size_t bin_count = analyser->bin_count;
    const float lowest = analyser->kernels->peak(power, bin_count) * deepest_notch + FLT_MIN;
    /* Taking the square root of the power would halve the logarithm, and folding the cepstrum would
     * double it. The two factors cancel, so neither is applied. */
    const float scale = 1 / (float)analyser->size;
    for (size_t bin = 0; bin < bin_count; bin++) {
        spectrum[bin] = scale * logf(power[bin] + lowest);
    }

    /* The first and last samples that the fold keeps add nothing to the phase, so they need not be
     * halved. */
    float *cepstrum = analyser->samples;
    fft_inverse(analyser->fft, (float *)spectrum, cepstrum);
    memset(cepstrum + bin_count, 0, (analyser->size - bin_count) * sizeof(float));
    fft_forward(analyser->fft, cepstrum, (float *)spectrum);

    for (size_t bin = 0; bin < bin_count; bin++) {
        const float phase = cimagf(spectrum[bin]);
        const float magnitude = sqrtf(power[bin]);
        spectrum[bin] = magnitude * cosf(phase) + magnitude * sinf(phase) * I;
    }
}

float *analyser_response(Analyser *analyser, const Bin *spectrum)
{
    const float scale = 1 / (float)analyser->size;
    memset(analyser->scratch, 0, analyser->bin_count * sizeof(Bin));
    analyser->kernels->gather((float *)analyser->scratch, (const float *)spectrum, 0, &scale, 1,
                              2 * analyser->bin_count);
    fft_inverse(analyser->fft, (float *)analyser->scratch, analyser->samples);
    return analyser->samples;
}

static double correlation_at(const Analyser *analyser, long lag)
{
    return (double)analyser->samples[lag < 0 ? lag + (long)analyser->size : lag];
}

/* Returns the power gain of a sixth-order Butterworth low-pass filter at `ratio` times its cutoff
 * frequency. */
static float low_pass_at(double ratio)
{
    const double cube = ratio * ratio * ratio;
    return (float)(1 / (1 + (cube * cube) * (cube * cube)));
}

double analyser_lag(Analyser *analyser, const Bin *left, const Bin *right, double cutoff_hz,
                    const float *gains)
{
    memset(analyser->scratch, 0, analyser->bin_count * sizeof(Bin));
    for (size_t bin = 0;
         bin < analyser->bin_count && analyser_frequency(analyser, bin) < 2 * cutoff_hz; bin++) {
        const float low_pass = low_pass_at(analyser_frequency(analyser, bin) / cutoff_hz);
        const float weight = gains != NULL ? low_pass * gains[bin] : low_pass;
        analyser->scratch[bin] = weight * left[bin] * conjf(right[bin]);
    }
    fft_inverse(analyser->fft, (float *)analyser->scratch, analyser->samples);

    const long longest = lround(longest_lag_seconds * analyser->sample_rate);
    long best = 0;
    for (long lag = -longest; lag <= longest; lag++) {
        best = correlation_at(analyser, lag) > correlation_at(analyser, best) ? lag : best;
    }
    /* Refines the lag to the top of the parabola through the peak and its two neighbours. */
    const double before = correlation_at(analyser, best - 1);
    const double after = correlation_at(analyser, best + 1);
    const double curvature = 2 * correlation_at(analyser, best) - before - after;
    const double fraction =
        curvature > fabs(after - before) ? (after - before) / (2 * curvature) : 0;
    return ((double)best + fraction) / analyser->sample_rate;
}
