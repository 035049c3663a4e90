/* Works out what a scene object needs of the engine's memory, and posts that as changes for
 * capacity.h to read. */
#pragma once

#include "config/scene/scene.h"

/* These index the values of a CONTROL_CAPACITY_REQUEST. All except the last are in metres. */
enum {
    /* This is how far from the centre the object's trajectory or pitch spiral can lead. */
    CAPACITY_REQUEST_DISTANCE,
    /* This is the distance that a source's arm and mappings add. For a group, it is the largest
     * size. */
    CAPACITY_REQUEST_EXTRA,
    /* This is how far from the centre the source's grains can be placed. */
    CAPACITY_REQUEST_GRAINS,
    /* This is a sum of the REQUESTS_ flags below. */
    CAPACITY_REQUEST_COMPONENTS,
};

enum {
    REQUESTS_FOLLOWER = 1,
    REQUESTS_RACK = 2,
};

/* The values of a CONTROL_ROOM_CAPACITY_REQUEST are the largest width, depth and height that the
 * object's mappings can give the room, and then the largest factor on those sizes. */

/* Posts the capacity requests of the source or group that `change` belongs to. Call this just after
 * posting a change to a scene object. */
void capacity_request_post(Scene *scene, Change change);
