#include "config/scene/needs.h"

#include "config/scene/demand.h"

/* A source that is moving away must find its longer trail filled by the time it needs it. */
static const double headroom = 1.3;
static const double least_speaker_delay_seconds = 0.05;

enum {
    LEAST_PROPAGATION_FRAMES = 2048
};

static void raise_to(Needs *needs, double *highest, double value)
{
    needs->has_grown = needs->has_grown || value > *highest;
    *highest = value > *highest ? value : *highest;
}

static void switch_on(Needs *needs, bool *is_on, bool is_wanted)
{
    needs->has_grown = needs->has_grown || (is_wanted && !*is_on);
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

static bool needs_larger_rig(const Needs *needs, const Change *change)
{
    const Provision *provision = &needs->provision;
    if (change->control == CONTROL_METHOD) {
        return !provision_has_method(provision, (MethodNumber)change->values[0], change->index);
    }
    if (change->control == CONTROL_UPMIX) {
        return change->values[0] != SIDE_NONE && !provision->has_upmix;
    }
    if (change->control == CONTROL_FIRST_TRIM + TRIM_DELAY) {
        return longest_delay_of(change) > provision->speaker_delay_seconds;
    }
    return change->control == CONTROL_ORDER && (unsigned)change->values[0] > provision->order;
}

static void provide(Needs *needs, const Change *change)
{
    Provision *provision = &needs->provision;
    const bool grows = needs_larger_rig(needs, change);
    needs->provision_has_grown = needs->provision_has_grown || grows;
    needs->has_grown = needs->has_grown || grows;
    if (change->control == CONTROL_METHOD) {
        provision->is_used[(MethodNumber)change->values[0]] = true;
        provision->is_used_by[change->index][(MethodNumber)change->values[0]] = true;
    } else if (grows && change->control == CONTROL_UPMIX) {
        provision->has_upmix = true;
    } else if (grows && change->control == CONTROL_ORDER) {
        provision->order = (unsigned)change->values[0];
    } else if (grows) {
        provision->speaker_delay_seconds =
            fmax(2 * longest_delay_of(change), least_speaker_delay_seconds);
    }
}

static void note_place(Needs *needs, size_t object_index, double metres)
{
    struct ObjectNeeds *own = &needs->objects[object_index];
    raise_to(needs, &own->furthest, metres);
    if (own->groups != 0) {
        raise_to(needs, &needs->furthest_member, own->furthest);
    }
}

static void note_membership(Needs *needs, const Change *change)
{
    _Static_assert(MAX_GROUPS <= 32, "a source has a bit for each group");
    uint32_t *groups = &needs->objects[change->index].groups;
    const uint32_t bit = change->values[0] > 0 ? 1U << ((unsigned)change->values[0] - 1) : 0;
    needs->has_grown = needs->has_grown || (bit & ~*groups) != 0;
    *groups |= bit;
    note_place(needs, change->index, 0);
}

static void note_demand(Needs *needs, const Change *change)
{
    struct ObjectNeeds *own = &needs->objects[change->index];
    const unsigned parts = (unsigned)change->values[DEMAND_COMPONENTS];
    note_place(needs, change->index, (double)change->values[DEMAND_PLACE]);
    raise_to(needs, &own->addition, (double)change->values[DEMAND_ADDITION]);
    raise_to(needs, &needs->furthest_grain, (double)change->values[DEMAND_GRAINS]);
    switch_on(needs, &own->is_animated, true);
    switch_on(needs, &own->has_follower, (parts & DEMANDS_FOLLOWER) != 0);
    switch_on(needs, &own->has_rack, (parts & DEMANDS_RACK) != 0);
}

static void note_room_size(Needs *needs, const Change *change)
{
    raise_to(needs, &needs->room_size.x, vector_of(change).x);
    raise_to(needs, &needs->room_size.y, vector_of(change).y);
    raise_to(needs, &needs->room_size.z, vector_of(change).z);
}

static void note_change(Needs *needs, const Change *change)
{
    const float value = change->values[0];
    if (control_is_among(change->control, CONTROL_FIRST_COORDINATE, 3)) {
        note_place(needs, change->index, distance_of(change));
    } else if (control_is_among(change->control, CONTROL_LISTENER_X, 3)) {
        raise_to(needs, &needs->furthest_listener, distance_of(change));
    } else if (control_is_among(change->control, CONTROL_ROOM_WIDTH, 3)) {
        note_room_size(needs, change);
    } else if (change->control == CONTROL_ROOM_DEMAND) {
        note_room_size(needs, change);
        raise_to(needs, &needs->room_scale, (double)change->values[3]);
    } else if (change->control == CONTROL_MEMBERSHIP) {
        note_membership(needs, change);
    } else if (change->control == CONTROL_DEMAND) {
        note_demand(needs, change);
    } else if (change->control == CONTROL_DOPPLER) {
        switch_on(needs, &needs->objects[change->index].has_doppler, value > 0);
    } else if (change->control == CONTROL_REFLECTIONS) {
        switch_on(needs, &needs->objects[change->index].has_reflections, value > 0);
    } else {
        provide(needs, change);
    }
}

void needs_note(Needs *needs, const Change *changes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        note_change(needs, &changes[i]);
    }
}

void needs_note_venue(Needs *needs, const Venue *venue)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        raise_to(needs, &needs->furthest_speaker,
                 vector_length(position_vector(&venue->speakers[i].position)));
    }
}

/* A member of a free group can be two of the furthest member's distances from their middle. */
static double furthest_place(const Needs *needs, size_t source)
{
    const struct ObjectNeeds *own = &needs->objects[source];
    double furthest = own->furthest;
    for (size_t i = 0; i < MAX_GROUPS && own->groups != 0; i++) {
        const struct ObjectNeeds *group = &needs->objects[FIRST_GROUP + i];
        const double from_middle = group->addition * fmax(1, 2 * needs->furthest_member);
        if ((own->groups >> i & 1U) != 0) {
            furthest = fmax(furthest, group->furthest + needs->furthest_member + from_middle);
        }
    }
    /* While it is carried over from one motion to another, the way between the two is added. */
    const double bridging = own->is_animated || own->groups != 0 ? 3 : 1;
    return fmax(bridging * (furthest + own->addition), needs->furthest_grain);
}

static Vector largest_room(const Needs *needs)
{
    const Vector size = vector_scale(needs->room_size, fmax(1, needs->room_scale));
    return (Vector){fmin(size.x, LARGEST_ROOM), fmin(size.y, LARGEST_ROOM),
                    fmin(size.z, LARGEST_ROOM)};
}

/* In metres; negative if no path is delayed at all. */
static double longest_path(const Needs *needs, size_t source)
{
    const unsigned order = needs->provision.order;
    const double direct = furthest_place(needs, source) + needs->furthest_listener;
    double longest = needs->objects[source].has_doppler ? direct : -1;
    if (order > 0 && needs->objects[source].has_reflections) {
        longest = fmax(longest, shoebox_longest_path(largest_room(needs), order));
    }
    if (needs->provision.is_used_by[source][METHOD_MOORE]) {
        const double reflected = shoebox_longest_path(largest_room(needs), 1);
        longest = fmax(longest, fmax(direct, reflected) + needs->furthest_speaker);
    }
    return longest;
}

size_t needs_propagation_frames(const Needs *needs, size_t source, const Format *format)
{
    const double metres = longest_path(needs, source);
    if (metres < 0) {
        return 0;
    }
    const double wanted = headroom * metres / SLOWEST_SOUND * format->sample_rate;
    size_t frames = LEAST_PROPAGATION_FRAMES;
    while ((double)frames < wanted) {
        frames *= 2;
    }
    return smaller(frames, format_longest_delay_frames(format));
}
