/* What the sound may have to be given memory for. It is judged from the changes that the engine is
 * sent, so it sees where a glide starts as well as where it ends; and it only grows, so going back
 * to an earlier state never has to wait. */
#pragma once

#include "config/scene/rig_config.h"
#include "dsp/methods/common/method.h"

/* All zeros is a dry scene. Distances are from the centre. */
typedef struct {
    struct ObjectCapacity {
        double furthest; /* by itself */
        double extra;    /* as CAPACITY_REQUEST_EXTRA */
        uint32_t groups; /* a bit for each that it has been in */
        bool has_doppler;
        bool has_reflections;
        bool is_animated;
        bool has_follower;
        bool has_rack;
    } objects[MAX_OBJECTS];
    double furthest_member; /* of any group */
    double furthest_grain;
    double furthest_listener;
    double furthest_speaker;
    Vector room_size;
    double room_scale; /* by a mapping */
    RigCapacity rig_capacity;

    /* For the user to clear. */
    bool has_grown;
    bool rig_capacity_has_grown;
} Capacity;

void capacity_add_changes(Capacity *capacity, const Change *changes, size_t count);
void capacity_add_venue(Capacity *capacity, const Venue *venue);

/* How long a trail the source should have: a power of two with room to move, or 0 for none. */
size_t capacity_propagation_frames(const Capacity *capacity, size_t source, const Format *format);
