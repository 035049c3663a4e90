#include "dsp/speakers/noise.h"

#include "dsp/core/decibels.h"
#include "dsp/filters/tilt.h"

static const double level_db = -30;
static const double lowest_hz = 20;
/* This is the power of random numbers that are uniform from -1 to 1. */
static const double white_power = 1.0 / 3;

enum {
    SUMMED_FREQUENCIES = 4096
};

PinkNoise pink_noise_design(unsigned sample_rate)
{
    const double highest_hz = sample_rate / 2.0;
    const Tilt tilt = {lowest_hz, sample_rate, false};
    const Cascade trial = tilt_design(tilt, lowest_hz, 1, sample_rate);
    double power = 0;
    for (size_t i = 0; i < SUMMED_FREQUENCIES; i++) {
        const double frequency_hz = highest_hz * ((double)i + 0.5) / SUMMED_FREQUENCIES;
        power += pow(tilt_gain_at(&trial, frequency_hz, sample_rate), 2) / SUMMED_FREQUENCIES;
    }
    const double gain = amplitude_of(level_db) / sqrt(white_power * power);
    return (PinkNoise){.filter = tilt_design(tilt, lowest_hz, gain, sample_rate)};
}

PinkNoise pink_noise_seeded(const PinkNoise *design, uint64_t seed)
{
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    return (PinkNoise){design->filter, (seed + 1) * golden_ratio};
}

/* Returns white noise, made from the top 32 bits of Knuth's 64-bit linear congruential
 * generator. */
REALTIME static float next_white(PinkNoise *noise)
{
    noise->random = noise->random * 6364136223846793005U + 1442695040888963407U;
    return (float)(uint32_t)(noise->random >> 32U) * 0x1p-31F - 1;
}

REALTIME void pink_noise_add(PinkNoise *noise, const Kernels *kernels, float *output, Curve gain,
                             Span span)
{
    float samples[MAX_TICK_FRAMES] = {0};
    for (size_t i = 0; i < span.frames; i++) {
        samples[i] = next_white(noise);
    }
    kernels->cascade(&(CascadeJob){&noise->filter, samples, samples}, 1, TILT_SECTIONS, span);
    kernels->mix(output, samples, gain, span);
}
