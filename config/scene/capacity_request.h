/* What a composition asks of the engine's memory, as changes for needs.h. */
#pragma once

#include "config/scene/scene.h"

/* The values of a CONTROL_CAPACITY_REQUEST. All but the last are in metres. */
enum {
    CAPACITY_REQUEST_DISTANCE,   /* how far from the centre its path or its spiral leads */
    CAPACITY_REQUEST_EXTRA,      /* what its arm and mappings add to that; of a group, its largest
                                       size */
    CAPACITY_REQUEST_GRAINS,     /* how far from the centre its grains fall */
    CAPACITY_REQUEST_COMPONENTS, /* a sum of the next two */
};

enum {
    REQUESTS_FOLLOWER = 1,
    REQUESTS_RACK = 2,
};

/* A CONTROL_ROOM_CAPACITY_REQUEST has the largest width, depth and height that its mappings give
 * the room, and then the largest factor on them. */

/* For the performer of a change that has just been posted. */
void capacity_request_post(Scene *scene, Change change);
