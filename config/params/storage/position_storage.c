/* Defines the storage of positions. */
#include <string.h>

#include "config/params/storage/storages.h"

static void post_coordinates(Scene *scene, Change change, const Position *position, size_t first,
                             size_t count)
{
    const double *coordinates = position->coordinates;
    for (size_t axis = first; axis < first + count; axis++) {
        change.coordinate = (CoordinateChange){
            (uint32_t)axis,
            position->form,
            {(float)coordinates[0], (float)coordinates[1], (float)coordinates[2]}};
        outbox_post(scene->outbox, &change);
    }
}

void storage_post_position(Scene *scene, const Setting *setting)
{
    const Position *position = setting->target.parameter->scope == SCOPE_GROUP
                                   ? &storage_scene_object(scene, setting)->centre
                                   : &scene->sources[setting->target.index].position;
    Change change = storage_change_for(scene, setting);
    change.kind = CHANGE_POSITION;
    post_coordinates(scene, change, position, 0, 3);
}

/* Angles are expensive to compute, so the previous ones are stored only when the new point is on
 * the vertical axis, where it has no azimuth of its own. */
static void remember_angles(Position *position, const Position *before)
{
    const double *xyz = position->coordinates;
    if (position->form == FORM_CARTESIAN && before->form == FORM_CARTESIAN &&
        fabs(xyz[0]) <= NEGLIGIBLE && fabs(xyz[1]) <= NEGLIGIBLE) {
        position->last_polar = polar_from_vector(position_vector(before), before->last_polar);
    }
}

static void set_position(Scene *scene, const Setting *setting)
{
    const Parameter *parameter = setting->target.parameter;
    const size_t count = parameter_number_count(parameter);
    Position *position = setting->field;
    const Position before = *position;
    const bool keeps_form = before.form == parameter->form;
    *position = position_in_form(&before, parameter->form);
    memcpy(position->coordinates + parameter->first, setting->value.numbers,
           count * sizeof(double));
    remember_angles(position, &before);
    /* The corners of the xyz range lie beyond the largest allowed distance. The distance is limited
     * so that a saved scene can be loaded again. */
    if (position->form == FORM_POLAR) {
        position->coordinates[2] = fmin(position->coordinates[2], MAX_DISTANCE);
    }

    const bool leaves_trajectory =
        parameter->change == CHANGE_POSITION && storage_leave_trajectory(scene, setting);
    if (parameter->scope == SCOPE_SPEAKER) {
        scene->rig_config.venue.speakers[setting->target.index].is_placed = true;
    } else if (keeps_form && !leaves_trajectory) {
        post_coordinates(scene, storage_change_for(scene, setting), position, parameter->first,
                         count);
    } else {
        post_coordinates(scene, storage_change_for(scene, setting), position, 0, 3);
    }
    if (parameter->scope == SCOPE_SOURCE) {
        storage_unpark(scene, setting->target.index);
    }
}

static void get_position(const void *field, const Parameter *parameter, Value *value)
{
    const Position position = position_in_form(field, parameter->form);
    memcpy(value->numbers, position.coordinates + parameter->first,
           parameter_number_count(parameter) * sizeof(double));
}

const Storage as_position = {.set = set_position, .get = get_position};
