#include "config/formats/score_write.h"

#include "config/params/parameter_iterator.h"
#include "config/params/storage.h"
#include "osc/words.h"

void score_write_setting(ScoreOutput output, Target target, const Value *value)
{
    Value written = *value;
    value_make_path_relative(&written, target.parameter, output.folder);
    char address[ADDRESS_SIZE];
    address_of(target, address);
    Message message = {.address = address};
    value_to_message(&written, target.parameter, &message);
    value_add_glide(value, target.parameter, &message);
    words_print(output.stream, &message);
}

static void write_value(ScoreOutput output, const Scene *scene, Target target)
{
    Value value;
    settings_get(scene, target, &value);
    score_write_setting(output, target, &value);
}

static bool differs(const Scene *scene, const Scene *before, Target target)
{
    Value now;
    Value then;
    settings_get(scene, target, &now);
    settings_get(before, target, &then);
    return !value_equals(&now, &then, target.parameter);
}

/* Loading a layout sets some other parameters too, so all of those are written again after it. */
static void write_layout(ScoreOutput output, const Scene *scene)
{
    write_value(output, scene, (Target){parameter_named("/layout"), 0});
    const Venue *venue = &scene->rig_config.venue;
    for (Target target = {0}; parameter_iterator_next_saved(scene, &target);) {
        const Parameter *parameter = target.parameter;
        if ((parameter->scope == SCOPE_SPEAKER && venue->is_edited) ||
            parameter->layout_default != LAYOUT_DEFAULT_NONE ||
            parameter->storage == &as_decoder_file) {
            write_value(output, scene, target);
        }
    }
}

static bool is_written_with_layout(Target target, bool has_new_layout)
{
    return target.parameter->storage == &as_layout ||
           (has_new_layout && target.parameter->scope == SCOPE_SPEAKER);
}

static bool has_same_identities(const Venue *first, const Venue *second)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        if (first->speakers[i].identity != second->speakers[i].identity) {
            return false;
        }
    }
    return true;
}

void score_write_rig_config(ScoreOutput output, const Scene *scene, const Scene *before)
{
    const bool has_new_layout =
        !has_same_identities(&scene->rig_config.venue, &before->rig_config.venue);
    if (has_new_layout) {
        write_layout(output, scene);
    }
    for (Target target = {0}; parameter_iterator_next_saved(scene, &target);) {
        if ((target.parameter->flags & REBUILDS) != 0 &&
            !is_written_with_layout(target, has_new_layout) && differs(scene, before, target)) {
            write_value(output, scene, target);
        }
    }
}

/* Setting a position takes a source off its trajectory, and setting a shape rewinds the trajectory.
 * So the seek time and the active and play switches are written whenever they are not 0. */
static bool is_trajectory_state(const Scene *scene, Target target)
{
    const TrajectoryParams *trajectory = settings_trajectory(scene, target);
    const double *field = settings_field(scene, target);
    return (field == &trajectory->seek_seconds || field == &trajectory->is_active ||
            field == &trajectory->play) &&
           *field != 0;
}

/* Returns whether a target is written even if it equals its initial value. That is so for positions
 * and gains, and for parameters that an earlier line may have changed. */
static bool is_always_written(const Scene *scene, const Scene *initial_scene, Target target)
{
    const Parameter *parameter = target.parameter;
    if (parameter->is_in_object) {
        return is_trajectory_state(scene, target);
    }
    const Source *source = &scene->sources[target.index];
    if (parameter->storage == &as_wall) {
        return differs(scene, initial_scene, (Target){parameter_named("/room/absorption"), 0});
    }
    return parameter->control == CONTROL_GAIN || parameter->control == CONTROL_FIRST_COORDINATE ||
           (parameter->storage == &as_seek && source->playback.file.name[0] != '\0') ||
           (parameter->storage == &as_mute && source->is_parked != 0);
}

void score_write_initial_state(ScoreOutput output, const Scene *scene, const Scene *initial_scene)
{
    const bool has_new_layout =
        !venue_has_same_speakers(&scene->rig_config.venue, &initial_scene->rig_config.venue);
    if (has_new_layout) {
        write_layout(output, scene);
    }
    for (Target target = {0}; parameter_iterator_next_saved(scene, &target);) {
        if (!is_written_with_layout(target, has_new_layout) &&
            (is_always_written(scene, initial_scene, target) ||
             differs(scene, initial_scene, target))) {
            write_value(output, scene, target);
        }
    }
}

void score_write_progress(ScoreOutput output, const Scene *scene)
{
    for (Target target = {0}; parameter_iterator_next(scene, &target);) {
        if ((target.parameter->flags & ADVANCES) == 0) {
            continue;
        }
        Value value;
        settings_get(scene, target, &value);
        if (!settings_is_default(scene, target, &value)) {
            score_write_setting(output, target, &value);
        }
    }
}
