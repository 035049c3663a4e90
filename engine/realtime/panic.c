#include "engine/realtime/panic.h"

enum {
    FADING_TICKS = 8,
    CLOSING_TICKS = FADING_TICKS + FADER_LAG_TICKS + 1,
    /* The wiping continues for this long, while the propagation paths' filters and the HRTF filters
     * ring out. */
    RINGING_TICKS = 12,
};

REALTIME void panic_start(Panic *panic)
{
    panic->is_on = true;
    panic->empty_ticks = 0;
}

REALTIME float panic_advance(Panic *panic, Graph *graph, bool is_muted)
{
    if (!panic->is_on) {
        panic->closed_ticks -= panic->closed_ticks > 0 ? 1 : 0;
    } else if (panic->closed_ticks < CLOSING_TICKS) {
        panic->closed_ticks++;
    } else if (panic->empty_ticks < RINGING_TICKS) {
        panic->empty_ticks += graph_wipe(graph) ? 1 : 0;
    } else {
        panic->is_on = is_muted;
    }
    return (float)clamp(1 - (double)panic->closed_ticks / FADING_TICKS, 0, 1);
}
