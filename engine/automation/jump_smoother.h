/* When a setting would put a source somewhere else at a stroke, the bridge carries it there: it
 * keeps the difference, and lets that run out while the new motion is already under way. */
#pragma once

#include "engine/smoothing/jump_detector.h"

/* What has been set since the last tick that bears on a position. All zeros is nothing. */
typedef struct {
    bool is_set;
    bool jumps;
    RampTime ramp_time; /* that of the slowest jump or, with none, of the quickest change */
} PositionChange;

REALTIME static inline PositionChange position_change_of_jump(RampTime ramp_time)
{
    return (PositionChange){.is_set = true, .jumps = true, .ramp_time = ramp_time};
}

REALTIME void position_change_add(PositionChange *position_change, PositionChange other);

enum {
    MAX_PENDING_JUMPS = 4
};

/* All zeros is at rest at the centre. */
typedef struct {
    Vector last, step; /* of the point that it is given */
    /* Each jump keeps its own time, so a quick one does not wait for a slow one. */
    struct PendingJump {
        Vector offset;
        double ticks_left;
        bool is_quick;
    } jumps[MAX_PENDING_JUMPS];
    Vector position;       /* as it has last given it */
    double start_distance; /* of the last quick jump, from the listener */
    JumpDetector jump_detector;
} JumpSmoother;

REALTIME bool jump_smoother_is_moving(const JumpSmoother *jump_smoother);

/* Has it arrive within that time. */
REALTIME void jump_smoother_finish_within(JumpSmoother *jump_smoother, double ticks);

/* Call once a tick, with where the source should be. Returns where it is. A quick jump goes round
 * the listener, no nearer than its ends, so that it makes no thump. */
REALTIME Vector jump_smoother_advance(JumpSmoother *jump_smoother, Vector point,
                                      PositionChange position_change, Vector listener,
                                      MotionFlags *motion_flags);
