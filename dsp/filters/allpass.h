/* This is Schroeder's allpass filter. It spreads a sound out in time, and leaves its magnitude
 * spectrum unchanged. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/os/realtime.h"

typedef struct {
    float *memory;
    size_t delay_frames;
    size_t next;
} Allpass;

/* Returns false when out of memory. Release the filter with free(allpass->memory). */
bool allpass_allocate(Allpass *allpass, size_t delay_frames);

/* Filters the samples in place. The gain changes by `gain_step` with each frame. */
REALTIME void allpass_run(Allpass *allpass, float *samples, size_t frames, float gain,
                          float gain_step);

REALTIME void allpass_clear(Allpass *allpass);
