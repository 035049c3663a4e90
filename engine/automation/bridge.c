#include "engine/automation/bridge.h"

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
REALTIME static void add_jump(Bridge *bridge, Vector jump, double ticks, Vector listener)
{
    struct BridgeSpan *span = bridge->spans;
    for (size_t i = 1; i < BRIDGE_SPANS; i++) {
        span = bridge->spans[i].ticks_left < span->ticks_left ? &bridge->spans[i] : span;
    }
    span->offset = vector_subtract(span->offset, jump);
    span->ticks_left = fmax(span->ticks_left, ticks);
    span->is_quick = span->ticks_left < QUICK_TICKS;
    if (span->is_quick) {
        bridge->start_distance = vector_length(vector_subtract(bridge->position, listener));
    }
    gait_note(&bridge->gait, vector_length(jump), (Pace){ticks, .is_glide = true});
}

/* Moves those of one kind on by a tick, and returns what is left of them. */
REALTIME static Vector shrink_spans(Bridge *bridge, bool is_quick)
{
    Vector sum = {0};
    for (struct BridgeSpan *span = bridge->spans; span < bridge->spans + BRIDGE_SPANS; span++) {
        if (span->is_quick == is_quick) {
            span->offset =
                vector_scale(span->offset, span->ticks_left > 1 ? 1 - 1 / span->ticks_left : 0);
            span->ticks_left = fmax(span->ticks_left - 1, 0);
            sum = vector_add(sum, span->offset);
        }
    }
    return sum;
}

REALTIME static Vector kept_away(Vector point, Vector listener, double least_metres)
{
    const Vector way = vector_subtract(point, listener);
    if (vector_length(way) >= least_metres) {
        return point;
    }
    return vector_add(listener, vector_scale(vector_direction(way), least_metres));
}

REALTIME Vector bridge_cross(Bridge *bridge, Vector point, Upset upset, Vector listener,
                             MotionFlags *motion_flags)
{
    const Vector surprise = vector_subtract(point, vector_add(bridge->last, bridge->step));
    if (upset.jumps) {
        add_jump(bridge, surprise, upset.pace.ticks, listener);
    } else if (upset.is_set) {
        /* A dial's ramp will go on as it has begun. */
        gait_note(&bridge->gait, vector_length(surprise) * fmax(upset.pace.ticks, 1), upset.pace);
    }
    bridge->step = upset.jumps ? (Vector){0} : vector_subtract(point, bridge->last);
    bridge->last = point;
    *motion_flags = motion_flags_of_both(*motion_flags, gait_advance(&bridge->gait));
    const Vector update = vector_add(point, shrink_spans(bridge, false));
    const Vector detour = shrink_spans(bridge, true);
    bridge->position = vector_add(update, detour);
    if (vector_dot(detour, detour) > 0) {
        const double least =
            fmin(bridge->start_distance, vector_length(vector_subtract(update, listener)));
        bridge->position = kept_away(bridge->position, listener, least);
    }
    return bridge->position;
}
