#include "daemon/frame_clock.h"

#include <math.h>

REALTIME void frame_clock_note(FrameClock *clock, uint64_t frame, double time, size_t window_frames)
{
    const double origin = time - (double)frame;
    if (frame >= clock->window_end) {
        clock->earliest_before = clock->window_end > 0 ? clock->earliest : origin;
        clock->earliest = origin;
        clock->window_end = frame + window_frames;
    }
    clock->earliest = fmin(clock->earliest, origin);
    atomic_store_explicit(&clock->origin, fmin(clock->earliest, clock->earliest_before),
                          memory_order_relaxed);
}
