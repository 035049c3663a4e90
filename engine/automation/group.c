#include "engine/automation/group.h"

#include "engine/automation/formations.h"

REALTIME void group_advance(Group *group, double tick_seconds)
{
    const ObjectParams *params = &group->object.params;
    Vector unused;
    position_ramp_advance(&group->position_ramp, &unused, &group->motion_flags);
    animated_object_advance(&group->object, tick_seconds);
    const double swell = params->group.swell_depth * sin(radians(params->group.swell_phase_deg));
    group->rotation = rotation_of_params(params->angles_deg);
    group->size = params->group.size * (1 + swell);
    group->member_sum = (Vector){0};
    group->member_count = 0;
}

REALTIME static bool rotates_about_centroid(const GroupParams *params)
{
    return params->formation == FORMATION_FREE && params->turns_about_centre == 0;
}

REALTIME void group_add_member(Group *group, Vector point, PositionChange position_change)
{
    group->member_sum = vector_add(group->member_sum, point);
    group->member_count++;
    if (rotates_about_centroid(&group->object.params.group)) {
        position_change_add(&group->object.position_change, position_change);
    }
}

REALTIME Vector group_member_position(Membership membership, Vector point)
{
    const Group *group = membership.group;
    const GroupParams *params = &group->object.params.group;
    if (params->is_active == 0) {
        return point;
    }
    const double weight = rotates_about_centroid(params) ? 1 / (double)group->member_count : 0;
    const Vector pivot = vector_scale(group->member_sum, weight);
    const Vector vertex =
        params->formation == FORMATION_FREE
            ? vector_subtract(point, pivot)
            : formation_vertex((Formation)params->formation, membership.index, membership.count);
    const Vector rotated = rotation_apply(group->rotation, vector_scale(vertex, group->size));
    return vector_add(vector_add(pivot, group->object.point), rotated);
}
