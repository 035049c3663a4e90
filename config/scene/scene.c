#include "config/scene/scene.h"

#include <string.h>

#include "base/memory.h"

void scene_destroy(Scene *scene)
{
    if (scene != NULL) {
        outbox_destroy(scene->outbox);
        free(scene);
    }
}

void scene_copy_into(Scene *copy, const Scene *scene)
{
    memcpy(copy, scene, offsetof(Scene, sources) + scene->source_count * sizeof(Source));
    copy->prepared_count = scene->source_count;
    copy->observer = NULL;
    copy->outbox = NULL;
    scene_objects_copy(&copy->objects, &scene->objects);
}

Scene *scene_copy(const Scene *scene, Error *error)
{
    Scene *copy = calloc(1, sizeof *copy);
    if (copy == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    scene_copy_into(copy, scene);
    return copy;
}
