/* The last stage before the outputs: no sample passes above the ceiling.
 *
 * It has no look-ahead, so it adds no latency; the price is that the first crest to reach the
 * ceiling is flattened. The gain then holds still for as long as crests keep coming, so a loud
 * steady sound is turned down and not distorted. All channels share the gain, which keeps the
 * image in place. At rest it leaves the samples exactly as they are. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/curve.h"
#include "dsp/core/kernels.h"

typedef struct {
    const Kernels *kernels;
    float gain;
    float release_per_frame;
    size_t hold_frames;
    size_t hold_left;
} Limiter;

Limiter limiter_make(const Kernels *kernels, unsigned sample_rate);

/* About one over that amplitude. */
REALTIME double limiter_drive_for(double ceiling);

/* A `drive` of zero switches it off. */
REALTIME void limiter_process(Limiter *limiter, const Bus *bus, Curve drive, Span span);
