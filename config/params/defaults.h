/* Makes scenes and sources that have the defaults of the parameter table. */
#pragma once

#include "config/scene/scene.h"

/* Returns a scene in which every parameter has its default, or NULL on failure. */
Scene *scene_create(Error *error);

/* This is the only way to set the number of sources. It gives new sources their defaults. */
void scene_set_source_count(Scene *scene, size_t count);
