/* A source or a group, as far as the two are alike: its dials on their way to their values, its
 * spin, and its place on its path. */
#pragma once

#include "engine/automation/jump_smoother.h"
#include "engine/automation/trajectory.h"
#include "engine/smoothing/position_ramp.h"

typedef struct {
    size_t number;
    PositionRamp *position_ramp; /* has its own position */
    union {
        ObjectParams params;
        double each_param[OBJECT_PARAM_COUNT];
    };
    Ramp ramps[OBJECT_PARAM_COUNT];
    double busy_ticks;              /* until then a dial may be moving */
    uint32_t stamp;                 /* the newest that it has been sent */
    PositionChange position_change; /* for its owner to clear after each tick */

    Keyframes *keyframes;
    double phase; /* in passes; under `bounce`, the way back is from 1 to 2 */
    double last_mode, last_form;
    bool must_seek, has_been_started;
    double extra_ticks; /* to play in this tick, since a start, pause or seek may fall within it */

    bool is_on_trajectory;
    Vector point; /* on its path, or else its own position */
} AnimatedObject;

/* On all zeros. */
void animated_object_init(AnimatedObject *object, size_t number, PositionRamp *position_ramp,
                          const ObjectParams *defaults);

/* For a dial. */
REALTIME void animated_object_apply(AnimatedObject *object, const Change *change,
                                    RampTime ramp_time);

/* Returns the old one, or NULL. */
REALTIME Keyframes *animated_object_set_keyframes(AnimatedObject *object, Keyframes *keyframes,
                                                  RampTime ramp_time);

/* Before its mover is sent a coordinate, which then starts from where the path has left it. False
 * if it was not on one. */
REALTIME bool animated_object_leave_trajectory(AnimatedObject *object);

/* Ends the glides of the dials in that part of `dials`. */
REALTIME void animated_object_settle(AnimatedObject *object, const void *first, size_t size);

/* Moves on by a tick, once its mover has. */
REALTIME void animated_object_advance(AnimatedObject *object, double tick_seconds);

/* Where an angle that spins would be if it had arrived at its last setting. */
REALTIME double animated_object_angle_deg(const AnimatedObject *object, size_t param);
