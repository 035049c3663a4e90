/* Delays a signal by a whole number of frames, which leaves the samples exactly as they are. A
 * change of delay is crossfaded, because a gradual change would bend the pitch. */
#pragma once

#include "dsp/core/crossfade.h"
#include "dsp/core/delay_line.h"
#include "dsp/core/kernels.h"

/* A zeroed struct has no delay, and costs nothing to run. */
typedef struct {
    DelayLine line;
    size_t longest_frames;
    size_t frames, old_frames;
    Crossfade crossfade;
} IntegerDelay;

/* Returns false when out of memory. Release the delay with free(delay->line.samples). */
bool integer_delay_allocate(IntegerDelay *delay, size_t longest_frames, size_t tick_frames);

/* Sets the delay. Call this at the start of each tick. A delay longer than `longest_frames` is
 * ignored, and so is a change during a crossfade. */
REALTIME void integer_delay_update(IntegerDelay *delay, size_t frames, bool at_once);
/* Returns the delayed span, which may be in `buffer`. `buffer` may be the same as `input`. A NULL
 * input is silence. */
REALTIME const float *integer_delay_run(IntegerDelay *delay, const Kernels *kernels,
                                        const float *input, float *buffer, Span span);

REALTIME static inline bool integer_delay_is_at(const IntegerDelay *delay, size_t frames)
{
    return delay->frames == frames && !crossfade_is_running(&delay->crossfade);
}
