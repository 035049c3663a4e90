#include "engine/automation/jump_smoother.h"

REALTIME static bool takes_priority(PositionChange other, PositionChange position_change)
{
    if (!position_change.is_set || other.jumps != position_change.jumps) {
        return !position_change.jumps;
    }
    return other.jumps ? other.ramp_time.ticks > position_change.ramp_time.ticks
                       : other.ramp_time.ticks < position_change.ramp_time.ticks;
}

REALTIME void position_change_add(PositionChange *position_change, PositionChange other)
{
    if (other.is_set && !other.ramp_time.is_initial && takes_priority(other, *position_change)) {
        *position_change = other;
    }
}

REALTIME bool jump_smoother_is_moving(const JumpSmoother *jump_smoother)
{
    bool is_moving = false;
    for (size_t i = 0; i < MAX_PENDING_JUMPS; i++) {
        is_moving = is_moving || jump_smoother->jumps[i].ticks_left > 0;
    }
    return is_moving;
}

REALTIME void jump_smoother_finish_within(JumpSmoother *jump_smoother, double ticks)
{
    for (size_t i = 0; i < MAX_PENDING_JUMPS; i++) {
        jump_smoother->jumps[i].ticks_left = fmin(jump_smoother->jumps[i].ticks_left, ticks);
    }
}

/* If no slot is free, this jump is added to the pending jump that is nearest to its end. */
REALTIME static void add_jump(JumpSmoother *jump_smoother, Vector jump, double ticks,
                              Vector listener)
{
    struct PendingJump *pending = jump_smoother->jumps;
    for (size_t i = 1; i < MAX_PENDING_JUMPS; i++) {
        pending = jump_smoother->jumps[i].ticks_left < pending->ticks_left
                      ? &jump_smoother->jumps[i]
                      : pending;
    }
    pending->offset = vector_subtract(pending->offset, jump);
    pending->ticks_left = fmax(pending->ticks_left, ticks);
    pending->is_quick = pending->ticks_left < QUICK_TICKS;
    if (pending->is_quick) {
        jump_smoother->start_distance =
            vector_length(vector_subtract(jump_smoother->position, listener));
    }
    jump_detector_add_change(&jump_smoother->jump_detector, vector_length(jump),
                             (RampTime){ticks, .is_glide = true});
}

/* Advances either the quick jumps or the slow jumps by one tick. Returns the sum of their remaining
 * offsets. */
REALTIME static Vector shrink_jumps(JumpSmoother *jump_smoother, bool is_quick)
{
    Vector sum = {0};
    for (struct PendingJump *pending = jump_smoother->jumps;
         pending < jump_smoother->jumps + MAX_PENDING_JUMPS; pending++) {
        if (pending->is_quick == is_quick) {
            pending->offset = vector_scale(
                pending->offset, pending->ticks_left > 1 ? 1 - 1 / pending->ticks_left : 0);
            pending->ticks_left = fmax(pending->ticks_left - 1, 0);
            sum = vector_add(sum, pending->offset);
        }
    }
    return sum;
}

REALTIME static Vector keep_distance(Vector point, Vector listener, double min_metres)
{
    const Vector offset = vector_subtract(point, listener);
    if (vector_length(offset) >= min_metres) {
        return point;
    }
    return vector_add(listener, vector_scale(vector_direction(offset), min_metres));
}

REALTIME Vector jump_smoother_advance(JumpSmoother *jump_smoother, Vector point,
                                      PositionChange position_change, Vector listener,
                                      MotionFlags *motion_flags)
{
    const Vector deviation =
        vector_subtract(point, vector_add(jump_smoother->last, jump_smoother->step));
    if (position_change.jumps) {
        add_jump(jump_smoother, deviation, position_change.ramp_time.ticks, listener);
    } else if (position_change.is_set) {
        /* A parameter's ramp will continue at the speed of its first tick. */
        jump_detector_add_change(&jump_smoother->jump_detector,
                                 vector_length(deviation) *
                                     fmax(position_change.ramp_time.ticks, 1),
                                 position_change.ramp_time);
    }
    jump_smoother->step =
        position_change.jumps ? (Vector){0} : vector_subtract(point, jump_smoother->last);
    jump_smoother->last = point;
    *motion_flags =
        motion_flags_of_both(*motion_flags, jump_detector_advance(&jump_smoother->jump_detector));
    const Vector slow_position = vector_add(point, shrink_jumps(jump_smoother, false));
    const Vector quick_offset = shrink_jumps(jump_smoother, true);
    jump_smoother->position = vector_add(slow_position, quick_offset);
    if (vector_dot(quick_offset, quick_offset) > 0) {
        const double min_metres = fmin(jump_smoother->start_distance,
                                       vector_length(vector_subtract(slow_position, listener)));
        jump_smoother->position = keep_distance(jump_smoother->position, listener, min_metres);
    }
    return jump_smoother->position;
}
