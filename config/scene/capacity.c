#include "config/scene/capacity.h"

#include "config/scene/capacity_request.h"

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

static Vector vector_of(const Change *change)
{
    return (Vector){(double)change->values[0], (double)change->values[1],
                    (double)change->values[2]};
}

static double distance_of(const Change *change)
{
    return change->form == FORM_POLAR ? (double)change->values[2]
                                      : vector_length(vector_of(change));
}

static double longest_delay_of(const Change *change)
{
    return fmax((double)change->values[0], (double)change->values[1]);
}

static bool needs_larger_rig(const Capacity *capacity, const Change *change)
{
    const RigCapacity *rig_capacity = &capacity->rig_capacity;
    if (change->control == CONTROL_METHOD) {
        return !rig_capacity_has_method(rig_capacity, (MethodNumber)change->values[0],
                                        change->index);
    }
    if (change->control == CONTROL_UPMIX) {
        return change->values[0] != SIDE_NONE && !rig_capacity->has_upmix;
    }
    if (change->control == CONTROL_FIRST_TRIM + TRIM_DELAY) {
        return longest_delay_of(change) > rig_capacity->speaker_delay_seconds;
    }
    return change->control == CONTROL_ORDER && (unsigned)change->values[0] > rig_capacity->order;
}

static void grow_rig_capacity(Capacity *capacity, const Change *change)
{
    RigCapacity *rig_capacity = &capacity->rig_capacity;
    const bool grows = needs_larger_rig(capacity, change);
    capacity->rig_capacity_has_grown = capacity->rig_capacity_has_grown || grows;
    capacity->has_grown = capacity->has_grown || grows;
    if (change->control == CONTROL_METHOD) {
        rig_capacity->is_used[(MethodNumber)change->values[0]] = true;
        rig_capacity->is_used_by[change->index][(MethodNumber)change->values[0]] = true;
    } else if (grows && change->control == CONTROL_UPMIX) {
        rig_capacity->has_upmix = true;
    } else if (grows && change->control == CONTROL_ORDER) {
        rig_capacity->order = (unsigned)change->values[0];
    } else if (grows) {
        rig_capacity->speaker_delay_seconds =
            fmax(2 * longest_delay_of(change), min_speaker_delay_seconds);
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

static void record_membership(Capacity *capacity, const Change *change)
{
    _Static_assert(MAX_GROUPS <= 32, "a source has a bit for each group");
    uint32_t *groups = &capacity->objects[change->index].groups;
    const uint32_t bit = change->values[0] > 0 ? 1U << ((unsigned)change->values[0] - 1) : 0;
    capacity->has_grown = capacity->has_grown || (bit & ~*groups) != 0;
    *groups |= bit;
    record_distance(capacity, change->index, 0);
}

static void record_request(Capacity *capacity, const Change *change)
{
    struct ObjectCapacity *own = &capacity->objects[change->index];
    const unsigned components = (unsigned)change->values[CAPACITY_REQUEST_COMPONENTS];
    record_distance(capacity, change->index, (double)change->values[CAPACITY_REQUEST_DISTANCE]);
    raise_to(capacity, &own->extra, (double)change->values[CAPACITY_REQUEST_EXTRA]);
    raise_to(capacity, &capacity->furthest_grain, (double)change->values[CAPACITY_REQUEST_GRAINS]);
    switch_on(capacity, &own->is_animated, true);
    switch_on(capacity, &own->has_follower, (components & REQUESTS_FOLLOWER) != 0);
    switch_on(capacity, &own->has_rack, (components & REQUESTS_RACK) != 0);
}

static void record_room_size(Capacity *capacity, const Change *change)
{
    raise_to(capacity, &capacity->room_size.x, vector_of(change).x);
    raise_to(capacity, &capacity->room_size.y, vector_of(change).y);
    raise_to(capacity, &capacity->room_size.z, vector_of(change).z);
}

static void record_change(Capacity *capacity, const Change *change)
{
    const float value = change->values[0];
    if (control_is_among(change->control, CONTROL_FIRST_COORDINATE, 3)) {
        record_distance(capacity, change->index, distance_of(change));
    } else if (control_is_among(change->control, CONTROL_LISTENER_X, 3)) {
        raise_to(capacity, &capacity->furthest_listener, distance_of(change));
    } else if (control_is_among(change->control, CONTROL_ROOM_WIDTH, 3)) {
        record_room_size(capacity, change);
    } else if (change->control == CONTROL_ROOM_CAPACITY_REQUEST) {
        record_room_size(capacity, change);
        raise_to(capacity, &capacity->room_scale, (double)change->values[3]);
    } else if (change->control == CONTROL_MEMBERSHIP) {
        record_membership(capacity, change);
    } else if (change->control == CONTROL_CAPACITY_REQUEST) {
        record_request(capacity, change);
    } else if (change->control == CONTROL_DOPPLER) {
        switch_on(capacity, &capacity->objects[change->index].has_doppler, value > 0);
    } else if (change->control == CONTROL_REFLECTIONS) {
        switch_on(capacity, &capacity->objects[change->index].has_reflections, value > 0);
    } else {
        grow_rig_capacity(capacity, change);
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
