#include "daemon/engine/choreography/bridge.h"

REALTIME static bool outweighs(Upset other, Upset upset)
{
    if (!upset.is_set || other.jumps != upset.jumps) {
        return !upset.jumps;
    }
    return other.jumps ? other.pace.ticks > upset.pace.ticks : other.pace.ticks < upset.pace.ticks;
}

REALTIME void upset_add(Upset *upset, Upset other)
{
    if (other.is_set && !other.pace.is_opening && outweighs(other, *upset)) {
        *upset = other;
    }
}

REALTIME bool bridge_is_crossing(const Bridge *bridge)
{
    bool is_crossing = false;
    for (size_t i = 0; i < BRIDGE_SPANS; i++) {
        is_crossing = is_crossing || bridge->spans[i].ticks_left > 0;
    }
    return is_crossing;
}

REALTIME void bridge_hurry(Bridge *bridge, double ticks)
{
    for (size_t i = 0; i < BRIDGE_SPANS; i++) {
        bridge->spans[i].ticks_left = fmin(bridge->spans[i].ticks_left, ticks);
    }
}

/* If no span is free, the one that is nearest to its end takes this jump too. */
REALTIME static void add_jump(Bridge *bridge, Vector jump, double ticks)
{
    struct BridgeSpan *span = bridge->spans;
    for (size_t i = 1; i < BRIDGE_SPANS; i++) {
        span = bridge->spans[i].ticks_left < span->ticks_left ? &bridge->spans[i] : span;
    }
    span->offset = vector_subtract(span->offset, jump);
    span->ticks_left = fmax(span->ticks_left, ticks);
    gait_note(&bridge->gait, vector_length(jump), (Pace){ticks, .is_glide = true});
}

REALTIME Vector bridge_cross(Bridge *bridge, Vector point, Upset upset, Manner *manner)
{
    const Vector surprise = vector_subtract(point, vector_add(bridge->last, bridge->step));
    if (upset.jumps) {
        add_jump(bridge, surprise, upset.pace.ticks);
    } else if (upset.is_set) {
        /* A dial's ramp will go on as it has begun. */
        gait_note(&bridge->gait, vector_length(surprise) * fmax(upset.pace.ticks, 1), upset.pace);
    }
    bridge->step = upset.jumps ? (Vector){0} : vector_subtract(point, bridge->last);
    bridge->last = point;
    *manner = manner_of_both(*manner, gait_advance(&bridge->gait));
    for (struct BridgeSpan *span = bridge->spans; span < bridge->spans + BRIDGE_SPANS; span++) {
        span->offset =
            vector_scale(span->offset, span->ticks_left > 1 ? 1 - 1 / span->ticks_left : 0);
        span->ticks_left = fmax(span->ticks_left - 1, 0);
        point = vector_add(point, span->offset);
    }
    return point;
}
