#include "config/scene/capacity.h"

/* When a source moves away, its longer propagation delay must already be filled with sound by the
 * time that it is needed. This factor makes the delay grow early. */
static const double headroom = 1.3;
static const double min_speaker_delay_seconds = 0.05;

enum {
    MIN_PROPAGATION_FRAMES = 2048
};

static void raise_to(Capacity *capacity, double *highest, double value)
{
    capacity->has_grown = capacity->has_grown || value > *highest;
    *highest = value > *highest ? value : *highest;
}

static void switch_on(Capacity *capacity, bool *is_on, bool is_wanted)
{
    capacity->has_grown = capacity->has_grown || (is_wanted && !*is_on);
    *is_on = *is_on || is_wanted;
}

static double distance_of(const CoordinateChange *change)
{
    const float *position = change->position;
    return change->form == FORM_POLAR
               ? (double)position[2]
               : vector_length(
                     (Vector){(double)position[0], (double)position[1], (double)position[2]});
}

/* Notes that the rig has to grow if `must_grow` is true. Returns `must_grow`. */
static bool grow_rig_if(Capacity *capacity, bool must_grow)
{
    capacity->rig_capacity_has_grown = capacity->rig_capacity_has_grown || must_grow;
    capacity->has_grown = capacity->has_grown || must_grow;
    return must_grow;
}

static void record_source_param(Capacity *capacity, size_t source, const ParamChange *param)
{
    RigCapacity *rig = &capacity->rig_capacity;
    if (param->id == SOURCE_PARAM_ID(doppler)) {
        switch_on(capacity, &capacity->objects[source].has_doppler, param->value > 0);
    } else if (param->id == SOURCE_PARAM_ID(reflections)) {
        switch_on(capacity, &capacity->objects[source].has_reflections, param->value > 0);
    } else if (param->id == SOURCE_PARAM_ID(upmix)) {
        rig->has_upmix |= grow_rig_if(capacity, param->value != SIDE_NONE && !rig->has_upmix);
    } else if (param->id == SOURCE_PARAM_ID(method)) {
        const MethodNumber method = (MethodNumber)param->value;
        grow_rig_if(capacity, !rig_capacity_has_method(rig, method, source));
        rig->is_used[method] = true;
        rig->is_used_by[source][method] = true;
    }
}

static void record_scene_param(Capacity *capacity, const ParamChange *param)
{
    RigCapacity *rig = &capacity->rig_capacity;
    for (unsigned order = rig->order + 1; order <= MAX_REFLECTION_ORDER; order++) {
        const bool is_weight = param->id == SCENE_PARAM_ID(space.order_weights) + order;
        if (grow_rig_if(capacity, is_weight && param->value > 0)) {
            rig->order = order;
        }
    }
}

static void record_trim(Capacity *capacity, const TrimChange *trim)
{
    RigCapacity *rig = &capacity->rig_capacity;
    const double longest = fmax((double)trim->param.value, (double)trim->old_value);
    if (grow_rig_if(capacity,
                    trim->param.id == TRIM_DELAY && longest > rig->speaker_delay_seconds)) {
        rig->speaker_delay_seconds = fmax(2 * longest, min_speaker_delay_seconds);
    }
}

static void record_distance(Capacity *capacity, size_t object_index, double metres)
{
    struct ObjectCapacity *own = &capacity->objects[object_index];
    raise_to(capacity, &own->furthest, metres);
    if (own->groups != 0) {
        raise_to(capacity, &capacity->furthest_member, own->furthest);
    }
}

static void record_membership(Capacity *capacity, size_t source, unsigned group)
{
    _Static_assert(MAX_GROUPS <= 32, "a source has a bit for each group");
    uint32_t *groups = &capacity->objects[source].groups;
    const uint32_t bit = group > 0 ? 1U << (group - 1) : 0;
    capacity->has_grown = capacity->has_grown || (bit & ~*groups) != 0;
    *groups |= bit;
    record_distance(capacity, source, 0);
}

static void record_room_size(Capacity *capacity, const float size[3])
{
    raise_to(capacity, &capacity->room_size.x, (double)size[0]);
    raise_to(capacity, &capacity->room_size.y, (double)size[1]);
    raise_to(capacity, &capacity->room_size.z, (double)size[2]);
}

static void record_request(Capacity *capacity, size_t object_index, const CapacityRequest *request)
{
    struct ObjectCapacity *own = &capacity->objects[object_index];
    record_distance(capacity, object_index, (double)request->distance);
    record_room_size(capacity, request->room_size);
    raise_to(capacity, &capacity->room_scale, (double)request->room_scale);
    raise_to(capacity, &own->extra, (double)request->extra);
    raise_to(capacity, &capacity->furthest_grain, (double)request->grain_distance);
    switch_on(capacity, &own->is_animated, true);
    switch_on(capacity, &own->has_follower, request->needs_follower);
    switch_on(capacity, &own->has_rack, request->needs_rack);
}

static void record_change(Capacity *capacity, const Change *change)
{
    switch (change->kind) {
    case CHANGE_SOURCE_PARAM:
        record_source_param(capacity, change->index, &change->param);
        break;
    case CHANGE_SCENE_PARAM:
        record_scene_param(capacity, &change->param);
        break;
    case CHANGE_TRIM:
        record_trim(capacity, &change->trim);
        break;
    case CHANGE_POSITION:
        record_distance(capacity, change->index, distance_of(&change->coordinate));
        break;
    case CHANGE_LISTENER_POSITION:
        raise_to(capacity, &capacity->furthest_listener, distance_of(&change->coordinate));
        break;
    case CHANGE_ROOM_SIZE:
        record_room_size(capacity, change->coordinate.position);
        break;
    case CHANGE_MEMBERSHIP:
        record_membership(capacity, change->index, change->membership.group);
        break;
    case CHANGE_CAPACITY:
        record_request(capacity, change->index, &change->capacity);
        break;
    default:
        break;
    }
}

void capacity_add_changes(Capacity *capacity, const Change *changes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        record_change(capacity, &changes[i]);
    }
}

void capacity_add_venue(Capacity *capacity, const Venue *venue)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        raise_to(capacity, &capacity->furthest_speaker,
                 vector_length(position_vector(&venue->speakers[i].position)));
    }
}

/* Returns an upper bound on the source's distance from the centre, in metres. In a free group, a
 * member's distance from the group's middle can be twice `furthest_member`. */
static double furthest_distance(const Capacity *capacity, size_t source)
{
    const struct ObjectCapacity *own = &capacity->objects[source];
    double furthest = own->furthest;
    for (size_t i = 0; i < MAX_GROUPS && own->groups != 0; i++) {
        const struct ObjectCapacity *group = &capacity->objects[FIRST_GROUP + i];
        const double from_middle = group->extra * fmax(1, 2 * capacity->furthest_member);
        if ((own->groups >> i & 1U) != 0) {
            furthest = fmax(furthest, group->furthest + capacity->furthest_member + from_middle);
        }
    }
    /* While the jump smoother takes the source from one motion to another, it adds the offset
     * between the two. */
    const double jump_factor = own->is_animated || own->groups != 0 ? 3 : 1;
    return fmax(jump_factor * (furthest + own->extra), capacity->furthest_grain);
}

static Vector largest_room(const Capacity *capacity)
{
    const Vector size = vector_scale(capacity->room_size, fmax(1, capacity->room_scale));
    return (Vector){fmin(size.x, MAX_ROOM_SIZE), fmin(size.y, MAX_ROOM_SIZE),
                    fmin(size.z, MAX_ROOM_SIZE)};
}

/* Returns the length in metres of the source's longest delayed propagation path, or a negative
 * number if no path is delayed. */
static double longest_path(const Capacity *capacity, size_t source)
{
    const unsigned order = capacity->rig_capacity.order;
    const double direct = furthest_distance(capacity, source) + capacity->furthest_listener;
    double longest = capacity->objects[source].has_doppler ? direct : -1;
    if (order > 0 && capacity->objects[source].has_reflections) {
        longest = fmax(longest, shoebox_longest_path(largest_room(capacity), order));
    }
    if (capacity->rig_capacity.is_used_by[source][METHOD_MOORE]) {
        const double reflected = shoebox_longest_path(largest_room(capacity), 1);
        longest = fmax(longest, fmax(direct, reflected) + capacity->furthest_speaker);
    }
    return longest;
}

size_t capacity_propagation_frames(const Capacity *capacity, size_t source,
                                   const EngineFormat *format)
{
    const double metres = longest_path(capacity, source);
    if (metres < 0) {
        return 0;
    }
    const double wanted = headroom * metres / SLOWEST_SOUND * format->sample_rate;
    size_t frames = MIN_PROPAGATION_FRAMES;
    while ((double)frames < wanted) {
        frames *= 2;
    }
    return smaller(frames, format_longest_delay_frames(format));
}
