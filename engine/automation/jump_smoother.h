/* When a setting would put a source somewhere else instantly, the jump smoother moves it there
 * gradually. It keeps the difference as an offset, and shrinks the offset to zero while the new
 * motion is already under way. */
#pragma once

#include "engine/smoothing/jump_detector.h"

/* Summarises the settings since the last tick that affect a position. A zeroed struct means that
 * there were none. */
typedef struct {
    bool is_set;
    bool jumps;
    /* This is the time of the slowest jump or, if there is no jump, of the quickest change. */
    RampTime ramp_time;
} PositionChange;

REALTIME static inline PositionChange position_change_of_jump(RampTime ramp_time)
{
    return (PositionChange){.is_set = true, .jumps = true, .ramp_time = ramp_time};
}

REALTIME void position_change_add(PositionChange *position_change, PositionChange other);

enum {
    MAX_PENDING_JUMPS = 4
};

/* A zeroed struct is at rest at the centre. */
typedef struct {
    Vector last, step; /* These are the last input point and how far it moved in its tick. */
    /* Each jump has its own timing, so a quick jump does not wait for a slow one. */
    struct PendingJump {
        Vector offset;
        double ticks_left;
        bool is_quick;
    } jumps[MAX_PENDING_JUMPS];
    Vector position;       /* This is the position that was last returned. */
    double start_distance; /* This is how far from the listener the last quick jump started. */
    JumpDetector jump_detector;
} JumpSmoother;

REALTIME bool jump_smoother_is_moving(const JumpSmoother *jump_smoother);

/* Makes all pending jumps end within that many ticks. */
REALTIME void jump_smoother_finish_within(JumpSmoother *jump_smoother, double ticks);

/* Call this once a tick. `point` is where the source should be, and the result is where it is. A
 * quick jump goes round the listener and comes no nearer than its start or its end, so that it
 * makes no thump. */
REALTIME Vector jump_smoother_advance(JumpSmoother *jump_smoother, Vector point,
                                      PositionChange position_change, Vector listener,
                                      MotionFlags *motion_flags);
