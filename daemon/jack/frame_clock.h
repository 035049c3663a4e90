/* Converts a time on the system's clock to a frame of the engine. The first frame of a period
 * belongs to the time at which its JACK cycle begins.
 *
 * A cycle can start late, but never early, so the earliest of the last few cycles gives the best
 * estimate. jack_time_to_frames() cannot be used instead, because for seconds after an xrun it is
 * wrong by up to 160 ms. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include "base/os/realtime.h"

/* Times are on CLOCK_MONOTONIC, and are measured in frames. A zeroed struct has not seen a cycle
 * yet. */
typedef struct {
    /* These belong to the audio thread. They hold the earliest estimate of the time of frame 0, in
     * the current window of cycles and in the previous window. */
    double earliest, earliest_before;
    uint64_t window_end;
    _Atomic double origin;
} FrameClock;

/* Records that the cycle whose first frame is `frame` began at `time`. */
REALTIME void frame_clock_update(FrameClock *clock, uint64_t frame, double time, size_t period);

/* Discards the past cycles, for when they no longer predict the next ones. Call this while no
 * thread is updating the clock. */
static inline void frame_clock_restart(FrameClock *clock)
{
    clock->window_end = 0;
}

static inline double frame_clock_frame_at(const FrameClock *clock, double time)
{
    return time - atomic_load_explicit(&clock->origin, memory_order_relaxed);
}
