/* A delay of a whole number of frames, which leaves the sound exactly as it is. A change
 * crossfades, since a slide would bend the pitch. */
#pragma once

#include "dsp/core/crossfade.h"
#include "dsp/core/delay_line.h"
#include "dsp/core/kernels.h"

/* All zeros is no delay, and costs nothing. */
typedef struct {
    DelayLine line;
    size_t longest_frames;
    size_t frames, old_frames;
    Crossfade crossfade;
} IntegerDelay;

/* False when out of memory. Release with free(delay->line.samples). */
bool integer_delay_allocate(IntegerDelay *delay, size_t longest_frames, size_t tick_frames);

/* Starts a tick. A delay that there is no room for is ignored. */
REALTIME void integer_delay_update(IntegerDelay *delay, size_t frames, bool at_once);
/* Returns the delayed span, which may be in `buffer`. That may be the input; NULL is silence. */
REALTIME const float *integer_delay_run(IntegerDelay *delay, const Kernels *kernels,
                                        const float *input, float *buffer, Span span);

REALTIME static inline bool integer_delay_is_at(const IntegerDelay *delay, size_t frames)
{
    return delay->frames == frames && !crossfade_is_running(&delay->crossfade);
}
