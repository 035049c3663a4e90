#include "config/scene.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "config/parameters.h"
#include "config/settings.h"
#include "osc/words.h"

static bool set_default(Scene *scene, const Parameter *parameter, Error *error)
{
    const Context context = {.channel = FROM_COMMAND_LINE, .folder = "."};
    const size_t count = parameter->scope == SCOPE_SOURCE ? MAX_SOURCES : 1;
    char line[TEXT_SIZE];
    snprintf(line, sizeof line, "%s %s", parameter->address, parameter->initial);
    Message message;
    bool is_set = words_to_message(line, &message, error);
    for (size_t index = 0; index < count && is_set; index++) {
        is_set = settings_apply_to(scene, (Target){parameter, index}, &message, &context, error);
    }
    return is_set;
}

Scene *scene_create(Error *error)
{
    Scene *scene = ALLOCATE(Scene, 1);
    if (scene == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    for (size_t i = 0; i < parameter_count; i++) {
        const Parameter *parameter = &parameters[i];
        if (parameter_has_default(parameter) && !set_default(scene, parameter, error)) {
            free(scene);
            return NULL;
        }
    }
    memset(scene->is_chosen, 0, sizeof scene->is_chosen);
    scene->tracker.quaternion[0] = 1;
    return scene;
}

Scene *scene_copy(const Scene *scene, Error *error)
{
    Scene *copy = calloc(1, sizeof *copy);
    if (copy == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    memcpy(copy, scene, offsetof(Scene, sources) + scene->source_count * sizeof(Source));
    copy->witness = NULL;
    return copy;
}
