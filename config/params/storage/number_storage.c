/* Defines the storage of plain numbers, switches and choices. */
#include <string.h>

#include "config/params/storage/storages.h"

Change storage_change_for(const Scene *scene, const Setting *setting)
{
    const Value *value = &setting->value;
    double seconds = switching_seconds;
    if (parameter_has(setting->target.parameter, GLIDES)) {
        seconds = value->has_glide ? value->glide_seconds : scene->smoothing_seconds;
    }
    return (Change){
        .control = setting->target.parameter->control,
        .index = (uint32_t)target_object_index(setting->target),
        .seconds = (float)seconds,
        .is_glide = value->has_glide && seconds > 0,
    };
}

void storage_post_number(Scene *scene, const Setting *setting, double number)
{
    Change change = storage_change_for(scene, setting);
    change.values[0] = (float)number;
    if (change.control != CONTROL_NONE) {
        outbox_post(scene->outbox, &change);
    }
}

void storage_get_number(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    value->numbers[0] = *(const double *)field;
}

void storage_get_numbers(const void *field, const Parameter *parameter, Value *value)
{
    memcpy(value->numbers, field, parameter_number_count(parameter) * sizeof(double));
}

static void set_number(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    storage_post_number(scene, setting, setting->value.numbers[0]);
}

const Storage as_number = {.set = set_number, .get = storage_get_number};

static void set_panic(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = 1;
    storage_post_number(scene, setting, 1);
    outbox_post(scene->outbox, &(Change){.control = CONTROL_PANIC});
}

const Storage as_panic = {.set = set_panic};
