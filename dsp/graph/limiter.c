#include "dsp/graph/limiter.h"

#include <float.h>
#include <math.h>

/* This is longer than one cycle of the lowest note. */
static const double hold_seconds = 0.05;
static const double release_seconds = 0.1;
/* A peak above this fraction of the ceiling restarts the hold time. */
static const float holding_level = 0.98F;
/* The release aims above 1, so that the gain reaches 1 in a finite time. */
static const float release_target = 1.01F;
/* This leaves room for rounding errors in the multiplications that follow. */
static const float just_under_ceiling = 1 - 4 * FLT_EPSILON;

Limiter limiter_make(const Kernels *kernels, unsigned sample_rate)
{
    return (Limiter){
        .kernels = kernels,
        .gain = 1,
        .release_per_frame = (float)(1 / (release_seconds * sample_rate)),
        .hold_frames = (size_t)(hold_seconds * sample_rate),
    };
}

/* The result is slightly more than 1 / ceiling, or else a level that is rounded down to 1 could be
 * over the ceiling. At full scale that is not needed, because the level is the sample itself. */
REALTIME double limiter_drive_for(double ceiling)
{
    return ceiling == 1 ? 1 : 1 / (ceiling * (double)just_under_ceiling);
}

REALTIME static bool is_inactive(const Limiter *limiter, const Bus *bus, Curve drive, Span span)
{
    return limiter->gain >= 1 && curve_is_flat(drive) &&
           bus_peak(bus, limiter->kernels, span) * drive.constant <= 1;
}

/* Returns the gain for the next frame. `level` is the frame's peak, scaled so that the ceiling is
 * 1. */
REALTIME static float next_gain(Limiter *limiter, float level)
{
    if (limiter->hold_left > 0) {
        limiter->hold_left--;
    } else {
        limiter->gain += (release_target - limiter->gain) * limiter->release_per_frame;
        limiter->gain = limiter->gain < 1 ? limiter->gain : 1;
    }
    if (level * limiter->gain > 1) {
        limiter->gain = just_under_ceiling / level;
    }
    if (limiter->gain < 1 && level * limiter->gain > holding_level) {
        limiter->hold_left = limiter->hold_frames;
    }
    return limiter->gain;
}

REALTIME void limiter_process(Limiter *limiter, const Bus *bus, Curve drive, Span span)
{
    if (is_inactive(limiter, bus, drive, span)) {
        return;
    }
    float peaks[MAX_TICK_FRAMES] = {0};
    for (size_t channel = 0; channel < bus->channel_count; channel++) {
        const float *samples = bus_channel(bus, channel);
        for (size_t i = 0; i < span.frames; i++) {
            peaks[i] = fabsf(samples[i]) > peaks[i] ? fabsf(samples[i]) : peaks[i];
        }
    }
    float gains[MAX_TICK_FRAMES];
    for (size_t i = 0; i < span.frames; i++) {
        gains[i] = next_gain(limiter, peaks[i] * curve_at(drive, span_time(span, i)));
    }
    for (size_t channel = 0; channel < bus->channel_count; channel++) {
        float *samples = bus_channel(bus, channel);
        for (size_t i = 0; i < span.frames; i++) {
            samples[i] *= gains[i];
        }
    }
}
