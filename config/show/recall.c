#include "config/show/recall.h"

#include "base/text.h"
#include "config/formats/show.h"
#include "config/params/parameter_iterator.h"
#include "config/params/settings.h"

/* Addresses that begin with one of these prefixes belong to the venue, and a cue's recall leaves
 * them unchanged. */
static const char *const venue_prefixes[] = {
    "/layout",         "/speaker",          "/master/",         "/headphones/",
    "/binaural/",      "/tracker/",         "/listener/centre", "/ambisonic/decoder",
    "/ambisonic/file", "/ambisonic/format", "/ambisonic/ports", "/source/N/port",
};

static bool belongs_to_venue(const Parameter *parameter)
{
    for (size_t i = 0; i < COUNT_OF(venue_prefixes); i++) {
        if (strncmp(parameter->address, venue_prefixes[i], strlen(venue_prefixes[i])) == 0) {
            return true;
        }
    }
    return false;
}

static bool keeps_playing(const Playback *playback, const Playback *wanted, uint32_t old_stream_id)
{
    return playback->play != 0 && wanted->play != 0 && playback->file.stamp <= old_stream_id;
}

typedef struct {
    Scene *scene;
    const Scene *wanted;
    RecallKind kind;
    uint32_t old_stream_id; /* This was the scene's `last_stream_id` before the recall. */
} Recall;

static bool is_skipped(const Recall *recall, Target target, const Value *wanted)
{
    const Parameter *parameter = target.parameter;
    if (recall->kind == RECALL_RESTORE) {
        return false;
    }
    if (recall->kind == RECALL_CUE && belongs_to_venue(parameter)) {
        return true;
    }
    switch (parameter->recall_rule) {
    case ON_RECALL_KEEP:
        return true;
    case ON_RECALL_NEVER_CLEAR:
        return parameter->type == TYPE_TEXT ? wanted->text[0] == '\0' : wanted->numbers[0] == 0;
    case ON_RECALL_SEEK:
        return keeps_playing(&recall->scene->sources[target.index].playback,
                             &recall->wanted->sources[target.index].playback,
                             recall->old_stream_id);
    default:
        return false;
    }
}

/* Setting a new duration keeps the fraction of the pass that has been played, and so changes the
 * position in seconds. The seek must then be set again. */
static bool is_seek_of_retimed_trajectory(const Recall *recall, Target target)
{
    const TrajectoryParams *trajectory = settings_trajectory(recall->scene, target);
    return settings_field(recall->scene, target) == &trajectory->seek_seconds &&
           trajectory->duration_seconds !=
               settings_trajectory(recall->wanted, target)->duration_seconds;
}

/* The scene holds only the final value of a glide, which may still be hours away. */
static bool may_be_gliding(const Scene *scene, Target target)
{
    const Parameter *parameter = target.parameter;
    if (parameter->type != TYPE_NUMBERS || !parameter_has(parameter, GLIDES) ||
        parameter->ramp == RAMP_NONE) {
        return false;
    }
    if (parameter->scope == SCOPE_SPEAKER) {
        return scene->rig_config.venue.is_edited;
    }
    const bool has_object = parameter->scope != SCOPE_SCENE;
    return !parameter->is_position || !has_object ||
           settings_trajectory(scene, target)->is_active == 0;
}

/* Returns true if the target must be set although its value is unchanged. A file may have been
 * edited since it was read, and `seek` tells only where playback last started. */
static bool is_set_anyway(const Recall *recall, Target target, const Value *value)
{
    const Parameter *parameter = target.parameter;
    const bool is_reload = recall->kind == RECALL_RELOAD;
    if (parameter->recall_rule == ON_RECALL_SEEK) {
        const Playback *wanted = &recall->wanted->sources[target.index].playback;
        return wanted->file.name[0] != '\0' &&
               (is_reload || wanted->stream_id > recall->old_stream_id);
    }
    if (is_reload && may_be_gliding(recall->scene, target)) {
        return true;
    }
    if (parameter->is_in_object) {
        return parameter_has(parameter, NAMES_FILE) ? is_reload
                                                    : is_seek_of_retimed_trajectory(recall, target);
    }
    return is_reload && parameter_has(parameter, NAMES_FILE) &&
           parameter_has(parameter, REBUILDS) && !parameter_has(parameter, IS_LAYOUT) &&
           value->text[0] == '/';
}

static void recall_target(const Recall *recall, Target target, const MessageContext *context)
{
    Value now;
    Value wanted;
    settings_get(recall->scene, target, &now);
    settings_get(recall->wanted, target, &wanted);
    if (is_skipped(recall, target, &wanted) || (value_equals(&now, &wanted, target.parameter) &&
                                                !is_set_anyway(recall, target, &wanted))) {
        return;
    }
    Message message = {.address = target.parameter->address};
    value_to_message(&wanted, target.parameter, &message);
    /* This fails only if a file has been removed since it was checked. */
    Error ignored;
    settings_apply_to(recall->scene, target, &message, context, &ignored);
}

void scene_recall(Scene *scene, Scene *wanted, RecallKind kind, const MessageContext *context)
{
    /* The values have already been checked and their files found, so they are applied as the values
     * of a show. */
    const MessageContext trusted = {FROM_SHOW, ".", context->origin, context->glide_seconds};
    const Recall recall = {scene, wanted, kind, scene->last_stream_id};
    if (kind != RECALL_CUE &&
        !venue_has_same_speakers(&scene->rig_config.venue, &wanted->rig_config.venue)) {
        settings_put_venue(scene, &wanted->rig_config.venue, &trusted);
    }
    for (size_t i = 0; i < MAX_OBJECTS; i++) {
        if (scene->objects.is_open[i]) {
            scene_object_open(&wanted->objects, i);
        }
    }
    for (Target target = {0}; parameter_iterator_next_saved(wanted, &target);) {
        recall_target(&recall, target, &trusted);
    }
    if (kind == RECALL_RELOAD) {
        const Change finish_jumps = {.kind = CHANGE_FINISH_JUMPS,
                                     .seconds = (float)scene->smoothing_seconds};
        outbox_post(scene->outbox, &finish_jumps);
    }
}

bool recall_complete_name(char *name, Error *error)
{
    return text_has_ending(name, OTHER_SCENE_ENDING) ||
           text_end_with(name, TEXT_SIZE, SCENE_ENDING, error);
}

bool recall_find_file(char *name, const MessageContext *context, Error *error)
{
    char file_path[TEXT_SIZE];
    return recall_complete_name(name, error) &&
           context_find_file(context, name, FIND_FILE, file_path, error) &&
           text_copy(name, TEXT_SIZE, file_path);
}

static bool check_fits(const Scene *scene, const Scene *wanted, const char *file_path, Error *error)
{
    if (wanted->source_count > scene->source_count) {
        return FAIL(error, "%s: it has %zu sources, and there are %zu; raise that with --sources",
                    file_path, wanted->source_count, scene->source_count);
    }
    Layout layout;
    return venue_to_layout(&wanted->rig_config.venue, &layout, error);
}

Scene *recall_load(const Scene *scene, const char *file_path, Error *error)
{
    Scene *wanted = scene_copy(scene, error);
    if (wanted != NULL && !(show_load_overlay(wanted, file_path, error) &&
                            check_fits(scene, wanted, file_path, error))) {
        free(wanted);
        return NULL;
    }
    return wanted;
}
