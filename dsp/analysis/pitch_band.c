#include "dsp/analysis/pitch_band.h"

#include "dsp/filters/sinc.h"

/* This passes the third harmonic of 2 kHz, which is needed to detect a missing fundamental at that
 * pitch. */
static const double cutoff_hz = 6500;
/* If the sample rate is too low for the whole band, the cutoff is this fraction of the rate. */
static const double highest_cutoff = 0.42;
static const double half_length_seconds = 0.0005;

enum {
    /* This is in frames of the input. With a shorter filter, upsampling from a low rate would leave
     * spectral images. */
    MIN_HALF_LENGTH = 16
};

void pitch_band_prepare(PitchBand *band, const EngineFormat *format)
{
    const double input_rate = format->sample_rate;
    band->kernels = format->kernels;
    band->tick_frames = format->tick_frames;
    band->sample_rate = input_rate * BAND_TICK_FRAMES / (double)format->tick_frames;

    const double filter_rate = fmax(input_rate, band->sample_rate);
    const double half_length =
        filter_rate * fmax(half_length_seconds, MIN_HALF_LENGTH / input_rate);
    band->half_length = (size_t)half_length;
    sinc_low_pass(band->taps, band->half_length,
                  fmin(cutoff_hz, highest_cutoff * input_rate) / filter_rate);
}

/* Upsamples by putting zeros between the samples. If the two lengths are equal, it only copies. */
REALTIME static void zero_stuff(float *output, size_t frames, const float *input,
                                size_t input_frames)
{
    const size_t step = frames / input_frames;
    memset(output, 0, frames * sizeof(float));
    for (size_t i = 0; i < input_frames; i++) {
        output[i * step] = input[i] * (float)step;
    }
}

REALTIME void pitch_band_add_tick(PitchBand *band, const float *samples)
{
    const size_t frames = larger(band->tick_frames, BAND_TICK_FRAMES);
    const size_t overlap = 2 * band->half_length;
    memmove(band->unfiltered, band->unfiltered + frames, overlap * sizeof(float));
    zero_stuff(band->unfiltered + overlap, frames, samples, band->tick_frames);

    float filtered[MAX_TICK_FRAMES] = {0};
    band->kernels->gather(filtered, band->unfiltered, 1, band->taps, overlap + 1, frames);

    const size_t kept = BAND_PAST_FRAMES - BAND_TICK_FRAMES;
    const size_t step = frames / BAND_TICK_FRAMES;
    memmove(band->past, band->past + BAND_TICK_FRAMES, kept * sizeof(float));
    for (size_t i = 0; i < BAND_TICK_FRAMES; i++) {
        band->past[kept + i] = filtered[i * step];
    }
}
