#include "dsp/room/inner_room.h"

#include "base/memory.h"

/* These three ratios are relative to the loudspeakers' mean distance. */
static const double threshold_ratio = 0.25;
/* A flat rig gets walls so high that no ray passes over them. */
static const double flat_height_ratio = 100;
/* A pair or a line of loudspeakers encloses no space, so the room always includes a core round the
 * listener. */
static const double core_ratio = 0.25;

enum {
    CORE_CORNERS = 6
};

bool inner_room_build(InnerRoom *room, const Layout *layout, Error *error)
{
    Loudspeaker windows[MAX_OUTPUTS];
    const size_t window_count = layout_list_main(layout, windows);
    double size = 0;
    for (size_t i = 0; i < window_count; i++) {
        size += vector_length(windows[i].position) / (double)window_count;
    }
    const double core = core_ratio * size;
    const bool is_flat = layout_is_flat(layout);
    Vector corners[CORE_CORNERS + 2 * MAX_OUTPUTS] = {
        {core, 0, 0}, {-core, 0, 0}, {0, core, 0}, {0, -core, 0}, {0, 0, core}, {0, 0, -core},
    };
    size_t count = CORE_CORNERS;
    for (size_t i = 0; i < window_count; i++) {
        /* Each corner is mirrored below the horizon. Otherwise a ray at ear height would pass along
         * the floor of a dome. */
        const Vector position = windows[i].position;
        const double height = is_flat ? flat_height_ratio * size : position.z;
        corners[count++] = (Vector){position.x, position.y, height};
        corners[count++] = (Vector){position.x, position.y, -height};
    }
    room->threshold = threshold_ratio * size;
    return hull_build(&room->hull, corners, count, error);
}

void inner_room_release(InnerRoom *room)
{
    hull_release(&room->hull);
}

/* Returns the distance from a point inside the room to the nearest wall, or 0 for a point
 * outside. */
REALTIME static double depth_of(const InnerRoom *room, Vector point)
{
    double depth = HUGE_VAL;
    for (size_t i = 0; i < room->hull.face_count && depth > 0; i++) {
        const HullFace *face = &room->hull.faces[i];
        depth = clamp(face->distance - vector_dot(face->normal, point), 0, depth);
    }
    return depth;
}

/* Finds the middle of the part of a line segment that is inside the room. Returns false if no part
 * is inside. */
REALTIME static bool find_crossing(const InnerRoom *room, Vector from, Vector to, Vector *middle)
{
    double enters = 0;
    double leaves = 1;
    for (size_t i = 0; i < room->hull.face_count && enters < leaves; i++) {
        const HullFace *face = &room->hull.faces[i];
        const double start = vector_dot(face->normal, from) - face->distance;
        const double end = vector_dot(face->normal, to) - face->distance;
        if (start > 0 && end > 0) {
            return false;
        }
        if (start > 0) {
            enters = clamp(start / (start - end), enters, 1);
        } else if (end > 0) {
            leaves = clamp(start / (start - end), 0, leaves);
        }
    }
    *middle = vector_add(from, vector_scale(vector_subtract(to, from), (enters + leaves) / 2));
    return enters < leaves;
}

/* In a square room, take a ray that reaches a window through a wall, at a distance s from that
 * wall's corner. Halfway through the room, the ray is at a depth of s / 2. Deriving s from the
 * depth therefore gives the published rule for a square, and also works for any other shape. */
REALTIME double inner_room_passage(const InnerRoom *room, Vector from, Vector to)
{
    Vector middle;
    if (!find_crossing(room, from, to, &middle)) {
        return 1;
    }
    const double from_corner =
        2 * depth_of(room, middle) - depth_of(room, from) - depth_of(room, to);
    const double clearance = clamp(1 - from_corner / room->threshold, 0, 1);
    return clearance * clearance;
}

REALTIME double inner_room_departure(const InnerRoom *room, Vector source, Vector to)
{
    const double inside = clamp(depth_of(room, source) / room->threshold, 0, 1);
    return inside + (1 - inside) * inner_room_passage(room, source, to);
}
