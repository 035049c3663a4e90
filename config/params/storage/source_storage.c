/* Defines the storage of the number of sources, and of the rows from which a source's params
 * `mute`, `method` and `output` follow. */
#include "config/params/defaults.h"
#include "config/params/storage/storages.h"

/* Either `mute` or `parked` silences the source. */
static void set_mute(Scene *scene, const Setting *setting)
{
    const Source *source = &scene->sources[setting->target.index];
    storage_set_param(scene, setting, 0, fmax(source->mute, source->is_parked));
}

const Storage as_mute = {.after_set = set_mute};

void storage_unpark(Scene *scene, size_t source)
{
    double *is_parked = &scene->sources[source].is_parked;
    if (*is_parked != 0) {
        *is_parked = 0;
        set_mute(scene, &(Setting){.target = {parameter_named("/source/N/parked"), source}});
    }
}

/* `lfe` and `ear` override the method. */
static double method_of(const Source *source)
{
    if (source->is_lfe != 0) {
        return METHOD_LFE;
    }
    if (source->ear != SIDE_NONE) {
        return source->ear == SIDE_LEFT ? METHOD_LEFT_EAR : METHOD_RIGHT_EAR;
    }
    return source->method == 0 ? METHOD_VBAP : source->method - 1;
}

static void set_method(Scene *scene, const Setting *setting)
{
    storage_set_param(scene, setting, 0, method_of(&scene->sources[setting->target.index]));
}

const Storage as_method = {.after_set = set_method};

static void set_direct_output(Scene *scene, const Setting *setting)
{
    const double output = setting->value.numbers[0];
    scene->sources[setting->target.index].direct_output_origin = setting->context->origin;
    storage_set_param(scene, setting, 0, output == 0 ? (double)setting->target.index : output - 1);
}

const Storage as_direct_output = {.after_set = set_direct_output};

static void set_source_count(Scene *scene, const Setting *setting)
{
    scene_set_source_count(scene, (size_t)setting->value.numbers[0]);
}

static void get_source_count(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    value->numbers[0] = (double)*(const size_t *)field;
}

const Storage as_source_count = {.set = set_source_count, .get = get_source_count};
