#include "config/params/defaults.h"

#include <stdio.h>
#include <string.h>

#include "config/params/settings.h"
#include "osc/words.h"

/* Makes a message of the row's default. The message points into `line`. */
static bool read_default(const Parameter *row, char line[TEXT_SIZE], Message *message, Error *error)
{
    snprintf(line, TEXT_SIZE, "%s %s", row->address, row->initial);
    return words_to_message(line, message, error);
}

/* Writes the default of an object param to the blank object. The object's other fields are empty or
 * at the centre by default, so zeros are right for them. */
static void put_default(SceneObject *blank, const Parameter *row)
{
    char line[TEXT_SIZE];
    Message message;
    Value value;
    Error ignored;
    if (read_default(row, line, &message, &ignored) &&
        value_parse(&value, row, &message, FROM_SHOW, &ignored)) {
        memcpy((char *)blank + row->offset, value.numbers,
               value_number_count(&value, row) * sizeof(double));
    }
}

static void scene_objects_init(SceneObjects *all)
{
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        if (row->change == CHANGE_OBJECT_PARAM) {
            put_default(&all->blank, row);
        }
    }
}

static bool set_defaults(Scene *scene, Scope scope, size_t first, size_t end, Error *error)
{
    const MessageContext context = {.provenance = FROM_COMMAND_LINE, .folder = "."};
    bool is_set = true;
    for (const Parameter *row = parameters; row < parameters + parameter_count && is_set; row++) {
        if (row->scope != scope || row->is_in_object || !parameter_has_default(row)) {
            continue;
        }
        char line[TEXT_SIZE];
        Message message;
        is_set = read_default(row, line, &message, error);
        for (size_t index = first; index < end && is_set; index++) {
            is_set = settings_apply_to(scene, (Target){row, index}, &message, &context, error);
        }
    }
    return is_set;
}

Scene *scene_create(Error *error)
{
    /* ALLOCATE() is not used here, because it would touch the memory pages of every possible
     * source. */
    Scene *scene = calloc(1, sizeof *scene);
    Outbox *outbox = outbox_create();
    if (scene == NULL || outbox == NULL) {
        free(scene);
        outbox_destroy(outbox);
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    scene->outbox = outbox;
    scene_objects_init(&scene->objects);
    if (!set_defaults(scene, SCOPE_SCENE, 0, 1, error)) {
        scene_destroy(scene);
        return NULL;
    }
    memset(scene->is_set_by_user, 0, sizeof scene->is_set_by_user);
    scene->tracker.quaternion[0] = 1;
    return scene;
}

void scene_set_source_count(Scene *scene, size_t count)
{
    scene->source_count = count;
    if (count > scene->prepared_count) {
        Error ignored;
        set_defaults(scene, SCOPE_SOURCE, scene->prepared_count, count, &ignored);
        scene->prepared_count = count;
    }
}
