#include "engine/automation/jump_smoother.h"

REALTIME static bool outweighs(PositionChange other, PositionChange position_change)
{
    if (!position_change.is_set || other.jumps != position_change.jumps) {
        return !position_change.jumps;
    }
    return other.jumps ? other.ramp_time.ticks > position_change.ramp_time.ticks
                       : other.ramp_time.ticks < position_change.ramp_time.ticks;
}

REALTIME void position_change_add(PositionChange *position_change, PositionChange other)
{
    if (other.is_set && !other.ramp_time.is_initial && outweighs(other, *position_change)) {
        *position_change = other;
    }
}

REALTIME bool jump_smoother_is_moving(const JumpSmoother *jump_smoother)
{
    bool is_crossing = false;
    for (size_t i = 0; i < MAX_PENDING_JUMPS; i++) {
        is_crossing = is_crossing || jump_smoother->spans[i].ticks_left > 0;
    }
    return is_crossing;
}

REALTIME void jump_smoother_finish_within(JumpSmoother *jump_smoother, double ticks)
{
    for (size_t i = 0; i < MAX_PENDING_JUMPS; i++) {
        jump_smoother->spans[i].ticks_left = fmin(jump_smoother->spans[i].ticks_left, ticks);
    }
}

/* If no span is free, the one that is nearest to its end takes this jump too. */
REALTIME static void add_jump(JumpSmoother *jump_smoother, Vector jump, double ticks,
                              Vector listener)
{
    struct PendingJump *span = jump_smoother->spans;
    for (size_t i = 1; i < MAX_PENDING_JUMPS; i++) {
        span =
            jump_smoother->spans[i].ticks_left < span->ticks_left ? &jump_smoother->spans[i] : span;
    }
    span->offset = vector_subtract(span->offset, jump);
    span->ticks_left = fmax(span->ticks_left, ticks);
    span->is_quick = span->ticks_left < QUICK_TICKS;
    if (span->is_quick) {
        jump_smoother->start_distance =
            vector_length(vector_subtract(jump_smoother->position, listener));
    }
    jump_detector_add_change(&jump_smoother->jump_detector, vector_length(jump),
                             (RampTime){ticks, .is_glide = true});
}

/* Moves those of one kind on by a tick, and returns what is left of them. */
REALTIME static Vector shrink_spans(JumpSmoother *jump_smoother, bool is_quick)
{
    Vector sum = {0};
    for (struct PendingJump *span = jump_smoother->spans;
         span < jump_smoother->spans + MAX_PENDING_JUMPS; span++) {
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

REALTIME Vector jump_smoother_advance(JumpSmoother *jump_smoother, Vector point,
                                      PositionChange position_change, Vector listener,
                                      MotionFlags *motion_flags)
{
    const Vector surprise =
        vector_subtract(point, vector_add(jump_smoother->last, jump_smoother->step));
    if (position_change.jumps) {
        add_jump(jump_smoother, surprise, position_change.ramp_time.ticks, listener);
    } else if (position_change.is_set) {
        /* A dial's ramp will go on as it has begun. */
        jump_detector_add_change(&jump_smoother->jump_detector,
                                 vector_length(surprise) * fmax(position_change.ramp_time.ticks, 1),
                                 position_change.ramp_time);
    }
    jump_smoother->step =
        position_change.jumps ? (Vector){0} : vector_subtract(point, jump_smoother->last);
    jump_smoother->last = point;
    *motion_flags =
        motion_flags_of_both(*motion_flags, jump_detector_advance(&jump_smoother->jump_detector));
    const Vector update = vector_add(point, shrink_spans(jump_smoother, false));
    const Vector detour = shrink_spans(jump_smoother, true);
    jump_smoother->position = vector_add(update, detour);
    if (vector_dot(detour, detour) > 0) {
        const double least =
            fmin(jump_smoother->start_distance, vector_length(vector_subtract(update, listener)));
        jump_smoother->position = kept_away(jump_smoother->position, listener, least);
    }
    return jump_smoother->position;
}
