/* Sources that spin, swell and travel as one. */
#pragma once

#include "engine/automation/animated_object.h"

typedef struct {
    AnimatedObject object;
    PositionRamp position_ramp;
    bool is_awake; /* once anything has been set of it */

    /* Of this tick. */
    MotionFlags motion_flags;
    Rotation rotation;
    double size;
    Vector member_sum;
    size_t member_count;
} Group;

/* A source's. All zeros is none. */
typedef struct {
    Group *group;
    size_t index, count;
} Membership;

/* In each tick, first this; then group_add_member() for every member; then group_member_position()
 * for each. */
REALTIME void group_advance(Group *group, double tick_seconds);

/* `point` is where the member would be by itself. */
REALTIME void group_add_member(Group *group, Vector point, PositionChange position_change);
REALTIME Vector group_member_position(Membership membership, Vector point);
