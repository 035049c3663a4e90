#include "daemon/engine/choreography/bridge.h"

REALTIME void upset_add(Upset *upset, Upset other)
{
    if (!other.is_set || other.pace.is_opening || (upset->jumps && !other.jumps)) {
        return;
    }
    const bool is_slower = other.pace.ticks > upset->pace.ticks;
    if (!upset->is_set || upset->jumps != other.jumps || is_slower == other.jumps) {
        *upset = other;
    }
}

REALTIME void bridge_hurry(Bridge *bridge, double ticks)
{
    bridge->ticks_left = fmin(bridge->ticks_left, ticks);
}

REALTIME Vector bridge_cross(Bridge *bridge, Vector point, Upset upset, Manner *manner)
{
    const Vector surprise = vector_subtract(point, vector_add(bridge->last, bridge->step));
    if (upset.jumps) {
        bridge->offset = vector_subtract(bridge->offset, surprise);
        bridge->ticks_left = fmax(bridge->ticks_left, upset.pace.ticks);
        const Pace pace = {bridge->ticks_left, .is_glide = true};
        gait_note(&bridge->gait, vector_length(surprise), pace);
    } else if (upset.is_set) {
        /* A dial's ramp will go on as it has begun. */
        gait_note(&bridge->gait, vector_length(surprise) * fmax(upset.pace.ticks, 1), upset.pace);
    }
    bridge->step = upset.jumps ? (Vector){0} : vector_subtract(point, bridge->last);
    bridge->last = point;

    const double kept = bridge->ticks_left > 1 ? 1 - 1 / bridge->ticks_left : 0;
    bridge->offset = vector_scale(bridge->offset, kept);
    bridge->ticks_left = fmax(bridge->ticks_left - 1, 0);
    *manner = manner_of_both(*manner, gait_advance(&bridge->gait));
    return vector_add(point, bridge->offset);
}
