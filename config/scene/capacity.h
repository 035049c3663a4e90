/* Tracks the capacity that the engine needs: delay line lengths, followers, racks and the size of
 * the rig. The capacity is worked out from the changes that are sent to the engine, so it covers
 * the start of a glide as well as its end. It only grows, so a return to an earlier state never has
 * to wait for memory. */
#pragma once

#include "config/scene/change.h"
#include "config/scene/rig_config.h"
#include "dsp/methods/common/method.h"

/* A zeroed struct describes a dry scene. Distances are in metres from the centre. */
typedef struct {
    struct ObjectCapacity {
        /* This is the object's largest distance, without its group, arm and mappings. */
        double furthest;
        /* This is the largest `extra` of its capacity requests. */
        double extra;
        /* Has one bit for each group that the source has ever been in. */
        uint32_t groups;
        bool has_doppler;
        bool has_reflections;
        bool is_animated;
        bool has_follower;
        bool has_rack;
    } objects[MAX_OBJECTS];
    double furthest_member; /* This covers the members of all groups. */
    double furthest_grain;
    double furthest_listener;
    double furthest_speaker;
    Vector room_size;
    double room_scale; /* This is the largest factor that a mapping can apply to the room. */
    RigCapacity rig_capacity;

    /* The caller clears these two flags when it has acted on them. */
    bool has_grown;
    bool rig_capacity_has_grown;
} Capacity;

void capacity_add_changes(Capacity *capacity, const Change *changes, size_t count);
void capacity_add_venue(Capacity *capacity, const Venue *venue);

/* Returns the length in frames that the source's propagation delay should have, or 0 if the source
 * needs none. The length is a power of two that leaves room for movement, but it is never more than
 * the format's longest delay. */
size_t capacity_propagation_frames(const Capacity *capacity, size_t source,
                                   const EngineFormat *format);
