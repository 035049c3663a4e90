#include "config/score_write.h"

#include "config/storage.h"
#include "config/tour.h"
#include "osc/words.h"

void score_write_setting(FILE *stream, const Scene *scene, Target target, const Value *value,
                         const char *folder)
{
    const Parameter *parameter = target.parameter;
    Value written = *value;
    /* The scene has a layout's whole path, where the message had only its name. */
    if (parameter->type == TYPE_TEXT && parameter_is_in_scene(parameter)) {
        settings_get(scene, target, &written);
    }
    if (parameter->storage == &as_layout && strcmp(written.text, CUSTOM_NAME) == 0) {
        return;
    }
    value_name_file_from(&written, parameter, folder);
    char address[ADDRESS_SIZE];
    address_of(target, address);
    Message message = {.address = address};
    value_to_message(&written, parameter, &message);
    if (value->has_glide) {
        message_add(&message, number_argument(ARGUMENT_FLOAT, value->glide_seconds));
    }
    words_print(stream, &message);
}

static bool is_always_written(const Scene *scene, Target target)
{
    const Parameter *parameter = target.parameter;
    if (settings_field(scene, target) == &scene->current_cue) {
        return scene->cues != NULL;
    }
    return parameter->control == CONTROL_GAIN || parameter->control == CONTROL_FIRST_COORDINATE;
}

static bool differs(const Scene *scene, const Scene *opening, Target target)
{
    Value now;
    Value before;
    settings_get(scene, target, &now);
    settings_get(opening, target, &before);
    return !value_equals(&now, &before, target.parameter);
}

/* Some lines change more than their own parameter, so what follows them has to be said again. */
static bool may_be_upset(const Scene *scene, const Scene *opening, Target target)
{
    const Parameter *parameter = target.parameter;
    if (parameter->scope == SCOPE_SOURCE) {
        const Source *source = &scene->sources[target.index];
        return (parameter->storage == &as_seek && source->playback.file.name[0] != '\0') ||
               (parameter->control == CONTROL_MUTE && source->is_parked != 0);
    }
    if (parameter->storage == &as_wall) {
        return differs(scene, opening, (Target){parameter_named("/room/absorption"), 0});
    }
    const bool has_new_layout = strcmp(scene->plan.venue.name, opening->plan.venue.name) != 0;
    return has_new_layout &&
           (parameter->scope == SCOPE_SPEAKER || parameter->advice != ADVICE_NONE ||
            parameter->storage == &as_decoder_file);
}

void score_write_opening(FILE *stream, const Scene *scene, const Scene *opening, const char *folder)
{
    for (Target target = {0}; tour_next_saved(scene, &target);) {
        if (is_always_written(scene, target) || may_be_upset(scene, opening, target) ||
            differs(scene, opening, target)) {
            Value now;
            settings_get(scene, target, &now);
            fputs("0 ", stream);
            score_write_setting(stream, scene, target, &now, folder);
        }
    }
}
