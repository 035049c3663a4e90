/* Defines the storage of the order of reflections, the absorption of all walls, and the reverb
 * type. */
#include "config/params/storage/storages.h"

static void set_order_weights(Scene *scene, const Setting *setting)
{
    for (unsigned order = 0; order <= MAX_REFLECTION_ORDER; order++) {
        storage_set_param(scene, setting, order, order <= scene->room.order ? 1 : 0);
    }
}

const Storage as_order = {.after_set = set_order_weights};

static void set_each_wall(Scene *scene, const Setting *setting)
{
    for (size_t place = 0; place < (size_t)WALL_COUNT * BAND_COUNT; place++) {
        storage_set_param(scene, setting, place, setting->value.numbers[place % BAND_COUNT]);
    }
}

const Storage as_all_walls = {.after_set = set_each_wall};

static void note_reverb_origin(Scene *scene, const Setting *setting)
{
    scene->rig_config.reverb.type_origin = setting->context->origin;
}

const Storage as_reverb_type = {.after_set = note_reverb_origin};
