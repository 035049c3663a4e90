/* Defines the storage of the walls' absorption and of the reverb type. */
#include <string.h>

#include "config/params/storage/storages.h"

static void post_wall(Scene *scene, const Setting *setting, ControlId control)
{
    Change change = storage_change_for(scene, setting);
    change.control = control;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        change.values[band] = (float)setting->value.numbers[band];
    }
    outbox_post(scene->outbox, &change);
}

static void set_wall(Scene *scene, void *field, const Setting *setting)
{
    memcpy(field, setting->value.numbers, sizeof(Bands));
    post_wall(scene, setting, setting->target.parameter->control);
}

const Storage as_wall = {.set = set_wall, .get = storage_get_numbers};

static void set_all_walls(Scene *scene, void *field, const Setting *setting)
{
    memcpy(field, setting->value.numbers, sizeof(Bands));
    for (size_t wall = 0; wall < WALL_COUNT; wall++) {
        scene->room.walls[wall] = scene->room.absorption;
        post_wall(scene, setting, (ControlId)(CONTROL_FIRST_WALL + wall));
    }
}

const Storage as_all_walls = {.set = set_all_walls, .get = storage_get_numbers};

static void set_reverb_type(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    scene->rig_config.reverb.type_origin = setting->context->origin;
}

const Storage as_reverb_type = {.set = set_reverb_type, .get = storage_get_number};
