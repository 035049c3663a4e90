/* Defines the storage of numbers, switches and choices. A plain number is only stored in the scene.
 * A param is also sent to the audio thread, which ramps to it as the row says. */
#include "config/params/storage/storages.h"
#include "config/scene/capacity_request.h"

/* Switches and choices fade in this time whatever /smoothing is, because a mute must not be
 * slow. */
static const double switching_seconds = 0.02;

Change storage_change_for(const Scene *scene, const Setting *setting)
{
    const Value *value = &setting->value;
    double seconds = switching_seconds;
    if (parameter_has(setting->target.parameter, GLIDES)) {
        seconds = value->has_glide ? value->glide_seconds : scene->smoothing_seconds;
    }
    return (Change){
        .kind = setting->target.parameter->change,
        .index = (uint32_t)target_object_index(setting->target),
        .seconds = (float)seconds,
        .is_glide = value->has_glide && seconds > 0,
    };
}

const Storage as_plain = {0};

/* Returns true for an object param that the audio thread changes by itself. */
static bool is_progress_param(size_t id)
{
    return id == OBJECT_PARAM_ID(trajectory.seek_seconds) ||
           id == OBJECT_PARAM_ID(trajectory.play) || id == OBJECT_PARAM_ID(group.swell_phase_deg) ||
           (id >= OBJECT_PARAM_ID(angles_deg) && id < OBJECT_PARAM_ID(spin));
}

/* Stores the value in the params that the change is for, and posts it. */
static void put_param(Scene *scene, Change change, size_t id, RampKind ramp, double value)
{
    change.param = (ParamChange){(uint32_t)id, ramp, (float)value, .stamp = 0};
    void *params = &scene->params;
    if (change.kind == CHANGE_SOURCE_PARAM) {
        params = &scene->sources[change.index].params;
    } else if (change.kind == CHANGE_OBJECT_PARAM) {
        SceneObject *object = &scene->objects.each[change.index];
        params = &object->params;
        change.param.stamp = is_progress_param(id) ? ++object->stamp : 0;
    }
    if (ramp == RAMP_CROSSFADE) {
        params_set_choice(params, id, (FadingChoice){(uint16_t)value, (uint16_t)value, 1});
    } else {
        params_set_number(params, id, value);
    }
    outbox_post(scene->outbox, &change);
}

void storage_set_param(Scene *scene, const Setting *setting, size_t place, double value)
{
    const Parameter *row = setting->target.parameter;
    put_param(scene, storage_change_for(scene, setting), row->param + place, row->ramp, value);
}

void storage_step_object_param(Scene *scene, const Setting *setting, size_t id, double value)
{
    Change change = storage_change_for(scene, setting);
    change.kind = CHANGE_OBJECT_PARAM;
    put_param(scene, change, id, RAMP_NONE, value);
}

/* A list is padded with zeros after its last item. */
void storage_set_params(Scene *scene, const Setting *setting)
{
    const Parameter *row = setting->target.parameter;
    const size_t count = value_number_count(&setting->value, row);
    for (size_t i = 0; i < larger(count, row->max_items); i++) {
        storage_set_param(scene, setting, i, i < count ? setting->value.numbers[i] : 0);
    }
    if (row->is_in_object) {
        capacity_request_post(scene, storage_change_for(scene, setting));
    }
}

const Storage as_param = {.set = storage_set_params};

static void get_choice(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    value->numbers[0] = ((const FadingChoice *)field)->to;
}

const Storage as_choice_param = {.set = storage_set_params, .get = get_choice};

static void set_panic(Scene *scene, const Setting *setting)
{
    storage_set_param(scene, setting, 0, 1);
    outbox_post(scene->outbox, &(Change){.kind = CHANGE_PANIC});
}

const Storage as_panic = {.set = set_panic};
