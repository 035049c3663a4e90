/* Which of the engine's frames belongs to a time, where a period begins when its cycle does.
 *
 * A cycle can start late, but never early, so the earliest of the last few is the best witness.
 * jack_time_to_frames() is no substitute: for seconds after an xrun it is up to 160 ms out. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include "base/realtime.h"

/* Times are those of CLOCK_MONOTONIC, in frames. All zeros has seen no cycle. */
typedef struct {
    /* The audio thread's: the earliest time of frame 0 in this window of cycles, and the last. */
    double earliest, earliest_before;
    uint64_t window_end;
    _Atomic double origin;
} FrameClock;

/* The cycle that begins with `frame` began at `time`. */
REALTIME void frame_clock_update(FrameClock *clock, uint64_t frame, double time, size_t period);

/* While no thread notes cycles: those so far are no witnesses of those to come. */
static inline void frame_clock_restart(FrameClock *clock)
{
    clock->window_end = 0;
}

static inline double frame_clock_frame_at(const FrameClock *clock, double time)
{
    return time - atomic_load_explicit(&clock->origin, memory_order_relaxed);
}
