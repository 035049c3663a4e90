/* A group is a set of sources that spin, swell and travel together. */
#pragma once

#include "engine/automation/animated_object.h"

typedef struct {
    AnimatedObject object;
    PositionRamp position_ramp;
    bool is_awake; /* This becomes true once anything of the group has been set. */

    /* These fields are computed again in each tick. */
    MotionFlags motion_flags;
    Rotation rotation;
    double size;
    Vector member_sum;
    size_t member_count;
} Group;

/* Says which group a source is in, and its index among the `count` members. A zeroed struct means
 * no group. */
typedef struct {
    Group *group;
    size_t index, count;
} Membership;

/* In each tick, call this first. Then call group_add_member() for every member, and then
 * group_member_position() for every member. */
REALTIME void group_advance(Group *group, double tick_seconds);

/* In both functions, `point` is where the member would be without the group. */
REALTIME void group_add_member(Group *group, Vector point, PositionChange position_change);
REALTIME Vector group_member_position(Membership membership, Vector point);
