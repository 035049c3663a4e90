#include "daemon/jack/frame_clock.h"

#include <math.h>

#include "base/bounds.h"

enum {
    SHORTEST_WINDOW_FRAMES = 1024
};

REALTIME void frame_clock_update(FrameClock *clock, uint64_t frame, double time, size_t period)
{
    const double origin = time - (double)frame;
    if (frame >= clock->window_end) {
        clock->earliest_before = clock->window_end > 0 ? clock->earliest : origin;
        clock->earliest = origin;
        clock->window_end = frame + larger(SHORTEST_WINDOW_FRAMES, 2 * period);
    }
    clock->earliest = fmin(clock->earliest, origin);
    atomic_store_explicit(&clock->origin, fmin(clock->earliest, clock->earliest_before),
                          memory_order_relaxed);
}
