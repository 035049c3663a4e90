/* Defines the storage of a trajectory's keyframes, and of the switches that put a source or a group
 * on its trajectory. */
#include <string.h>

#include "base/text.h"
#include "config/formats/csv/trajectory_file.h"
#include "config/params/storage/storages.h"
#include "config/scene/capacity_request.h"

enum {
    MAX_KEYFRAMES_AT_ONCE = 10 * MAX_KEYFRAMES
};

static void rewind_trajectory(Scene *scene, const Setting *setting)
{
    storage_step_object_param(scene, setting, OBJECT_PARAM_ID(trajectory.seek_seconds), 0);
}

static void post_keyframes(Scene *scene, const Setting *setting)
{
    Change change = storage_change_for(scene, setting);
    double *reach = storage_scene_object(scene, setting)->keyframes_reach;
    reach[FORM_POLAR] = keyframes_reach(*setting->keyframes, FORM_POLAR);
    reach[FORM_CARTESIAN] = keyframes_reach(*setting->keyframes, FORM_CARTESIAN);
    rewind_trajectory(scene, setting);
    capacity_request_post(scene, change);
    change.keyframes = *setting->keyframes;
    *setting->keyframes = NULL;
    outbox_post(scene->outbox, &change);
}

static bool check_points(Setting *setting, Error *error)
{
    const Value *value = &setting->value;
    for (size_t i = 0; i < value->count; i += NUMBERS_PER_POINT) {
        const double *numbers = &value->numbers[i];
        const Keyframe keyframe = {numbers[0], {numbers[1], numbers[2], numbers[3]}};
        if (!keyframes_add(setting->keyframes, keyframe, error)) {
            return FAIL_AT(error, "point %zu", i / NUMBERS_PER_POINT + 1);
        }
    }
    return true;
}

static void set_points(Scene *scene, const Setting *setting)
{
    SceneObject *object = storage_scene_object(scene, setting);
    TrajectoryPoints *points = setting->field;
    if (setting->value.count == 0 && points->count == 0) {
        return;
    }
    points->count = setting->value.count;
    memcpy(points->numbers, setting->value.numbers, points->count * sizeof(double));
    object->file[0] = '\0';
    post_keyframes(scene, setting);
}

static void get_points(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    const TrajectoryPoints *points = field;
    value->count = points->count;
    memcpy(value->numbers, points->numbers, points->count * sizeof(double));
}

const Storage as_points = {.check = check_points, .set = set_points, .get = get_points};

/* The file is read at once, not by a worker. A bad file then changes nothing, and a good file takes
 * effect together with the rest of its OSC bundle. */
static bool check_file(Setting *setting, Error *error)
{
    MessageCache *cache = setting->cache;
    if (setting->value.text[0] == '\0') {
        return true;
    }
    if (!storage_find_file_if_named(setting, error) ||
        (cache->file_keyframes == NULL &&
         !trajectory_file_read(&cache->file_keyframes, setting->value.text, error))) {
        return false;
    }
    cache->keyframe_count += cache->file_keyframes->count;
    if (cache->keyframe_count > MAX_KEYFRAMES_AT_ONCE) {
        return FAIL(error, "over all that the pattern matches, that is more than %d keyframes",
                    MAX_KEYFRAMES_AT_ONCE);
    }
    *setting->keyframes = keyframes_copy(cache->file_keyframes);
    return *setting->keyframes != NULL || FAIL(error, OUT_OF_MEMORY);
}

static void set_file(Scene *scene, const Setting *setting)
{
    char *file = setting->field;
    if (setting->value.text[0] == '\0' && file[0] == '\0') {
        return;
    }
    text_copy(file, TEXT_SIZE, setting->value.text);
    storage_scene_object(scene, setting)->points.count = 0;
    post_keyframes(scene, setting);
}

const Storage as_trajectory_file = {.check = check_file, .set = set_file};

static void set_shape(Scene *scene, const Setting *setting)
{
    storage_set_params(scene, setting);
    rewind_trajectory(scene, setting);
}

const Storage as_trajectory_shape = {.set = set_shape};

/* No change is posted, because the audio thread leaves the trajectory whenever it receives a
 * coordinate. */
bool storage_leave_trajectory(Scene *scene, const Setting *setting)
{
    if (!scene->objects.is_open[target_object_index(setting->target)]) {
        return false;
    }
    TrajectoryParams *trajectory = &storage_scene_object(scene, setting)->params.trajectory;
    const bool was_active = trajectory->is_active != 0;
    trajectory->is_active = 0;
    trajectory->play = 0;
    return was_active;
}

static void set_switch(Scene *scene, const Setting *setting)
{
    if (setting->value.numbers[0] != 0) {
        storage_set_params(scene, setting);
    } else if (storage_leave_trajectory(scene, setting)) {
        storage_post_position(scene, setting);
    }
}

const Storage as_trajectory_switch = {.set = set_switch};

static void set_play(Scene *scene, const Setting *setting)
{
    if (setting->value.numbers[0] != 0) {
        storage_step_object_param(scene, setting, OBJECT_PARAM_ID(trajectory.is_active), 1);
    }
    storage_set_params(scene, setting);
}

const Storage as_trajectory_play = {.set = set_play};
