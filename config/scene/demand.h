/* What a composition asks of the engine's memory, as changes for needs.h. */
#pragma once

#include "config/scene/scene.h"

/* The values of a CONTROL_DEMAND. All but the last are in metres. */
enum {
    DEMAND_PLACE,      /* how far from the centre its path or its spiral leads */
    DEMAND_ADDITION,   /* what its arm and mappings add to that; of a group, its largest size */
    DEMAND_GRAINS,     /* how far from the centre its grains fall */
    DEMAND_COMPONENTS, /* a sum of the next two */
};

enum {
    DEMANDS_FOLLOWER = 1,
    DEMANDS_RACK = 2,
};

/* A CONTROL_ROOM_DEMAND has the largest width, depth and height that its mappings give the room,
 * and then the largest factor on them. */

/* For the performer of a change that has just been posted. */
void demand_post(Scene *scene, Change change);
