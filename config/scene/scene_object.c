#include "config/scene/scene_object.h"

#include <string.h>

SceneObject *scene_object_open(SceneObjects *all, size_t object_index)
{
    if (!all->is_open[object_index]) {
        all->each[object_index] = all->blank;
        all->is_open[object_index] = true;
    }
    return &all->each[object_index];
}

void scene_objects_copy(SceneObjects *copy, const SceneObjects *all)
{
    memcpy(copy, all, offsetof(SceneObjects, each));
    for (size_t i = 0; i < MAX_OBJECTS; i++) {
        if (all->is_open[i]) {
            copy->each[i] = all->each[i];
        }
    }
}

void scene_objects_reset(SceneObjects *all)
{
    for (size_t i = 0; i < MAX_OBJECTS; i++) {
        if (all->is_open[i]) {
            all->each[i] = all->blank;
        }
    }
}
