/* Schroeder's allpass: it smears a sound in time, and leaves its spectrum as it is. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/realtime.h"

typedef struct {
    float *memory;
    size_t delay_frames;
    size_t next;
} Allpass;

/* False when out of memory. Release with free(allpass->memory). */
bool allpass_allocate(Allpass *allpass, size_t delay_frames);

/* In place. The gain changes by `gain_step` with each frame. */
REALTIME void allpass_run(Allpass *allpass, float *samples, size_t frames, float gain,
                          float gain_step);

REALTIME void allpass_clear(Allpass *allpass);
