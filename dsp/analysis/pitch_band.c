#include "dsp/analysis/pitch_band.h"

#include "dsp/filters/sinc.h"

/* Passes the third harmonic of 2 kHz, without which a missing fundamental could not be told. */
static const double cutoff_hz = 6500;
/* Of the sample rate, where that is too low for the whole band. */
static const double highest_cutoff = 0.42;
static const double half_length_seconds = 0.0005;

enum {
    /* In frames of the input. With fewer, raising a low rate would leave images. */
    LEAST_HALF_LENGTH = 16
};

void pitch_band_prepare(PitchBand *band, const Format *format)
{
    const double input_rate = format->sample_rate;
    band->kernels = format->kernels;
    band->tick_frames = format->tick_frames;
    band->sample_rate = input_rate * BAND_TICK_FRAMES / (double)format->tick_frames;

    const double filter_rate = fmax(input_rate, band->sample_rate);
    const double half_length =
        filter_rate * fmax(half_length_seconds, LEAST_HALF_LENGTH / input_rate);
    band->half_length = (size_t)half_length;
    sinc_low_pass(band->taps, band->half_length,
                  fmin(cutoff_hz, highest_cutoff * input_rate) / filter_rate);
}

/* Raises the rate, if need be, by putting zeros between the samples. */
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
