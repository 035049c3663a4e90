/* Works out what a scene object needs of the engine's memory, and posts that as a change for
 * capacity.h to read. */
#pragma once

#include "config/scene/scene.h"

/* Posts the capacity request of the source or group that `change` belongs to. Call this just after
 * posting a change to a scene object. */
void capacity_request_post(Scene *scene, Change change);
