/* Defines the storage of the order of reflections, the absorption of all walls, and the reverb
 * type. */
#include <string.h>

#include "config/params/storage/storages.h"

static void set_order(Scene *scene, void *field, const Setting *setting)
{
    const double highest = setting->value.numbers[0];
    *(double *)field = highest;
    for (unsigned order = 0; order <= MAX_REFLECTION_ORDER; order++) {
        storage_set_param(scene, setting, order, order <= highest ? 1 : 0);
    }
}

const Storage as_order = {.set = set_order, .get = storage_get_numbers};

static void set_all_walls(Scene *scene, void *field, const Setting *setting)
{
    memcpy(field, setting->value.numbers, sizeof(Bands));
    for (size_t place = 0; place < (size_t)WALL_COUNT * BAND_COUNT; place++) {
        storage_set_param(scene, setting, place, setting->value.numbers[place % BAND_COUNT]);
    }
}

const Storage as_all_walls = {.set = set_all_walls, .get = storage_get_numbers};

static void set_reverb_type(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    scene->rig_config.reverb.type_origin = setting->context->origin;
}

const Storage as_reverb_type = {.set = set_reverb_type, .get = storage_get_numbers};
