#include "engine/automation/group.h"

#include "engine/automation/figures.h"

REALTIME void group_advance(Group *group, double tick_seconds)
{
    const Dials *dials = &group->performer.dials;
    Vector unused;
    mover_advance(&group->mover, &unused, &group->motion_flags);
    performer_advance(&group->performer, tick_seconds);
    const double swell = dials->group.swell_depth * sin(radians(dials->group.swell_phase_deg));
    group->rotation = rotation_of_dials(dials->angles_deg);
    group->size = dials->group.size * (1 + swell);
    group->member_sum = (Vector){0};
    group->member_count = 0;
}

REALTIME static bool turns_about_middle(const GroupDials *dials)
{
    return dials->figure == FIGURE_FREE && dials->turns_about_centre == 0;
}

REALTIME void group_count(Group *group, Vector point, Upset upset)
{
    group->member_sum = vector_add(group->member_sum, point);
    group->member_count++;
    if (turns_about_middle(&group->performer.dials.group)) {
        upset_add(&group->performer.upset, upset);
    }
}

REALTIME Vector group_place(Membership membership, Vector point)
{
    const Group *group = membership.group;
    const GroupDials *dials = &group->performer.dials.group;
    if (dials->is_active == 0) {
        return point;
    }
    const double weight = turns_about_middle(dials) ? 1 / (double)group->member_count : 0;
    const Vector pivot = vector_scale(group->member_sum, weight);
    const Vector vertex =
        dials->figure == FIGURE_FREE
            ? vector_subtract(point, pivot)
            : figure_vertex((Figure)dials->figure, membership.place, membership.count);
    const Vector turned = rotation_apply(group->rotation, vector_scale(vertex, group->size));
    return vector_add(vector_add(pivot, group->performer.point), turned);
}
