/* Defines the storage of the number of sources, and of a source's mute, method and direct output.
 */
#include "config/params/defaults.h"
#include "config/params/storage/storages.h"

/* Sets `mute` or `parked`. Either of them silences the source. */
static void set_mute(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    const Source *source = &scene->sources[setting->target.index];
    storage_set_param(scene, setting, 0, fmax(source->mute, source->is_parked));
}

const Storage as_mute = {.set = set_mute, .get = storage_get_numbers};

void storage_unpark(Scene *scene, size_t source)
{
    double *is_parked = &scene->sources[source].is_parked;
    if (*is_parked != 0) {
        set_mute(scene, is_parked,
                 &(Setting){.target = {parameter_named("/source/N/parked"), source}});
    }
}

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

/* Sets `method`, `lfe` or `ear`. The last two override the method. */
static void set_method(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    storage_set_param(scene, setting, 0, method_of(&scene->sources[setting->target.index]));
}

const Storage as_method = {.set = set_method, .get = storage_get_numbers};

static void set_direct_output(Scene *scene, void *field, const Setting *setting)
{
    const double output = setting->value.numbers[0];
    *(double *)field = output;
    scene->sources[setting->target.index].direct_output_origin = setting->context->origin;
    storage_set_param(scene, setting, 0, output == 0 ? (double)setting->target.index : output - 1);
}

const Storage as_direct_output = {.set = set_direct_output, .get = storage_get_numbers};

static void set_source_count(Scene *scene, void *field, const Setting *setting)
{
    (void)field;
    scene_set_source_count(scene, (size_t)setting->value.numbers[0]);
}

static void get_source_count(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    value->numbers[0] = (double)*(const size_t *)field;
}

const Storage as_source_count = {.set = set_source_count, .get = get_source_count};
