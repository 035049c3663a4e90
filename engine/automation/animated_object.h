/* An animated object is the automation state that a source and a group have in common: the ramps of
 * its object params, its spin, and its phase on its trajectory. */
#pragma once

#include "engine/automation/jump_smoother.h"
#include "engine/automation/trajectory.h"
#include "engine/smoothing/param_ramp.h"
#include "engine/smoothing/position_ramp.h"

typedef struct {
    size_t number;
    PositionRamp *position_ramp; /* This holds the object's own position. */
    union {
        ObjectParams params;
        double each_param[OBJECT_PARAM_COUNT];
    };
    ParamRamp ramps[OBJECT_PARAM_COUNT];
    double busy_ticks;              /* A parameter may be moving for this many more ticks. */
    uint32_t stamp;                 /* This is the newest stamp that the object has been sent. */
    PositionChange position_change; /* The object's owner must clear this after each tick. */

    Keyframes *keyframes;
    /* The phase on the trajectory is counted in passes. In `bounce` mode, 1 to 2 is the way
     * back. */
    double phase;
    double last_mode, last_form;
    bool must_seek, has_been_started;
    /* This much extra time is played in this tick, because a start, pause or seek may fall inside
     * the tick. It may be negative. */
    double extra_ticks;

    bool is_on_trajectory;
    Vector point; /* This is the point on the trajectory, or else the object's own position. */
} AnimatedObject;

/* The object must be zeroed first. */
void animated_object_init(AnimatedObject *object, size_t number, PositionRamp *position_ramp,
                          const ObjectParams *defaults);

REALTIME void animated_object_apply(AnimatedObject *object, const ParamChange *change,
                                    RampTime ramp_time);

/* Returns the old keyframes, or NULL if there were none. */
REALTIME Keyframes *animated_object_set_keyframes(AnimatedObject *object, Keyframes *keyframes,
                                                  RampTime ramp_time);

/* Stops the trajectory. Call this before a coordinate is sent to the object's position ramp, so
 * that the ramp starts where the trajectory left the object. Returns false if the object was not on
 * a trajectory. */
REALTIME bool animated_object_leave_trajectory(AnimatedObject *object);

/* Ends the glides of some parameters by putting them at their targets. `first` points into the
 * object's `params`, and `size` is in bytes. */
REALTIME void animated_object_settle(AnimatedObject *object, const void *first, size_t size);

/* Advances the object by one tick. Advance its position ramp first. */
REALTIME void animated_object_advance(AnimatedObject *object, double tick_seconds);

/* Returns the value that a spinning angle would have if its ramp had already finished. */
REALTIME double animated_object_angle_deg(const AnimatedObject *object, size_t param);
