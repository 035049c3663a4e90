#include "dsp/analysis/level.h"

#include <math.h>

enum {
    /* This many sums are kept side by side, so that the compiler can vectorise the loop. */
    LANES = 4
};

void level_meter_prepare(LevelMeter *meter, const EngineFormat *format)
{
    const double ticks_per_second = format->sample_rate / (double)format->tick_frames;
    const double count = ceil(ticks_per_second / LEVEL_WINDOWS_PER_SECOND);
    meter->tick_frames = format->tick_frames;
    meter->tick_count = (size_t)count;
    for (size_t i = 0; i < meter->tick_count; i++) {
        const double hann = 1 - cos(2 * M_PI * ((double)i + 0.5) / count);
        meter->weights[i] = hann / (count * (double)format->tick_frames);
    }
}

/* `frames` must be a multiple of LANES. */
REALTIME static Moments moments_of(const float *samples, size_t frames)
{
    double sums[LANES] = {0};
    double squares[LANES] = {0};
    for (size_t i = 0; i < frames; i += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            const double sample = (double)samples[i + lane];
            sums[lane] += sample;
            squares[lane] += sample * sample;
        }
    }
    Moments moments = {0};
    for (size_t lane = 0; lane < LANES; lane++) {
        moments.sum += sums[lane];
        moments.sum_of_squares += squares[lane];
    }
    return moments;
}

REALTIME static double variance_of(double mean, double mean_square)
{
    return fmax(0, mean_square - mean * mean);
}

REALTIME double level_meter_add_tick(LevelMeter *meter, const float *samples)
{
    memmove(meter->ticks + 1, meter->ticks, meter->tick_count * sizeof(Moments));
    meter->ticks[0] = moments_of(samples, meter->tick_frames);
    double mean = 0;
    double mean_square = 0;
    for (size_t i = 0; i < meter->tick_count; i++) {
        mean += meter->weights[i] * meter->ticks[i + 1].sum;
        mean_square += meter->weights[i] * meter->ticks[i + 1].sum_of_squares;
    }
    return variance_of(mean, mean_square);
}

REALTIME double power_of(const float *samples, size_t frames)
{
    const size_t odd_frames = frames % LANES;
    const Moments moments = moments_of(samples + odd_frames, frames - odd_frames);
    const double count = (double)(frames - odd_frames);
    return variance_of(moments.sum / count, moments.sum_of_squares / count);
}
