#include "config/formats/score_write.h"

#include "config/params/parameter_iterator.h"
#include "config/params/settings.h"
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
        if (parameter_is_set_by_layout(parameter) &&
            (parameter->scope != SCOPE_SPEAKER || venue->is_edited)) {
            write_value(output, scene, target);
        }
    }
}

static bool is_written_with_layout(Target target, bool has_new_layout)
{
    return parameter_has(target.parameter, IS_LAYOUT) ||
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
        if (parameter_has(target.parameter, REBUILDS) &&
            !is_written_with_layout(target, has_new_layout) && differs(scene, before, target)) {
            write_value(output, scene, target);
        }
    }
}

static bool is_repeated(const Scene *scene, const Scene *initial_scene, Target target)
{
    Value value;
    switch (target.parameter->score_rule) {
    case REPEAT_ALWAYS:
        return true;
    case REPEAT_UNLESS_ZERO:
        settings_get(scene, target, &value);
        return value.numbers[0] != 0;
    case REPEAT_WITH_FILE:
        return scene->sources[target.index].playback.file.name[0] != '\0';
    case REPEAT_WITH_ABSORPTION:
        return differs(scene, initial_scene, (Target){parameter_named("/room/absorption"), 0});
    default:
        return false;
    }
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
            (is_repeated(scene, initial_scene, target) || differs(scene, initial_scene, target))) {
            write_value(output, scene, target);
        }
    }
}

void score_write_progress(ScoreOutput output, const Scene *scene)
{
    for (Target target = {0}; parameter_iterator_next(scene, &target);) {
        if (!parameter_has(target.parameter, ADVANCES)) {
            continue;
        }
        Value value;
        settings_get(scene, target, &value);
        if (!settings_is_default(scene, target, &value)) {
            score_write_setting(output, target, &value);
        }
    }
}
