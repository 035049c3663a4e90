/* The peak limiter is the last stage before the outputs. No sample passes above its ceiling.
 *
 * It has no look-ahead, so it adds no latency. In return, the first peak that reaches the ceiling
 * is flattened. The gain then holds for as long as peaks keep coming, so a loud steady sound is
 * turned down and not distorted. All channels share one gain, which keeps the spatial image in
 * place. While the limiter is inactive, it leaves the samples exactly as they are. */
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

/* Returns the drive for a ceiling that is given as an amplitude. It is about 1 / ceiling. */
REALTIME double limiter_drive_for(double ceiling);

/* Limits one span of the bus in place. A `drive` of zero switches the limiter off. */
REALTIME void limiter_process(Limiter *limiter, const Bus *bus, Curve drive, Span span);
