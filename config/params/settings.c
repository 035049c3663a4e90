#include "config/params/settings.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/params/storage.h"
#include "osc/pattern.h"

/* This holds what all the targets of one message share. */
typedef struct {
    SettingsRequest request;
    const Message *message;
    MessageCache cache;
} MessageWork;

const void *settings_field(const Scene *scene, Target target)
{
    const void *owner = scene;
    if (target.parameter->is_in_object) {
        owner = scene_object_of(&scene->objects, target_object_index(target));
    } else if (target.parameter->scope == SCOPE_SOURCE) {
        owner = &scene->sources[target.index];
    } else if (target.parameter->scope == SCOPE_SPEAKER) {
        owner = &scene->rig_config.venue.speakers[target.index];
    }
    return (const char *)owner + target.parameter->offset;
}

const TrajectoryParams *settings_trajectory(const Scene *scene, Target target)
{
    return &scene_object_of(&scene->objects, target_object_index(target))->params.trajectory;
}

static bool check_allowed(const Parameter *parameter, Provenance provenance, Error *error)
{
    if (parameter->command != COMMAND_NONE) {
        return FAIL(error, "this works only over OSC");
    }
    if (parameter->reading != READING_NONE) {
        return FAIL(error, READ_ONLY_ERROR);
    }
    const bool is_running =
        provenance == FROM_CUE || provenance == FROM_SCORE || provenance == FROM_NETWORK;
    if (is_running && parameter_has(parameter, AT_START_ONLY)) {
        return FAIL(error, "this can be set only at the start, in the show or on the command line");
    }
    return true;
}

bool settings_check_named_sources(const Scene *scene, const Parameter *parameter,
                                  const Value *value, Error *error)
{
    for (size_t i = 0; i < value_number_count(value, parameter); i++) {
        if (value->numbers[i] > (double)scene->source_count) {
            return FAIL(error, "there is no source %g; expected 1 to %zu, or more with --sources",
                        value->numbers[i], scene->source_count);
        }
    }
    return true;
}

/* Creates the loudspeaker if necessary, and marks the venue as edited. Returns true if the
 * loudspeaker is new, in which case any of its settings needs a new rig. */
static bool mark_speaker_edited(Scene *scene, const Setting *setting)
{
    VenueSpeaker *speaker = venue_speaker(&scene->rig_config.venue, setting->target.index);
    const bool is_new = speaker->identity == 0;
    speaker->identity = is_new ? ++scene->last_identity : speaker->identity;
    speaker->origin = setting->context->origin;
    scene->rig_config.venue.is_edited = true;
    return is_new;
}

static void store(Scene *scene, Setting *setting)
{
    const Parameter *parameter = setting->target.parameter;
    bool rebuilds = parameter_has(parameter, REBUILDS);
    if (parameter->scope == SCOPE_SPEAKER) {
        rebuilds = mark_speaker_edited(scene, setting) || rebuilds;
        scene->rig_config.venue_changes += rebuilds ? 1 : 0;
    }
    if (parameter->is_in_object) {
        scene_object_open(&scene->objects, target_object_index(setting->target));
    }
    scene->is_set_by_user[parameter->layout_default] = true;
    setting->field = (void *)settings_field(scene, setting->target);
    storage_set(scene, setting);
    if (scene->observer != NULL) {
        scene->observer->on_setting(scene->observer->context, setting->target, &setting->value);
    }
    scene->revision++;
    if (rebuilds) {
        scene->needs_building = true;
        scene->rig_config_changes++;
    }
}

static void add_context_glide(Setting *setting)
{
    Value *value = &setting->value;
    if (parameter_has(setting->target.parameter, GLIDES) && !value->has_glide) {
        value->glide_seconds = setting->context->glide_seconds;
        value->has_glide = value->glide_seconds > 0;
    }
}

static bool handle_target(Target target, void *context, Error *error)
{
    MessageWork *work = context;
    const SettingsRequest *request = &work->request;
    const Parameter *parameter = target.parameter;
    const Provenance provenance = request->context->provenance;
    Keyframes *keyframes = NULL;
    Setting setting = {.target = target,
                       .context = request->context,
                       .scene = request->scene,
                       .keyframes = &keyframes,
                       .cache = &work->cache};
    const bool is_good =
        check_allowed(parameter, provenance, error) &&
        value_parse(&setting.value, parameter, work->message, provenance, error) &&
        (parameter->storage->check == NULL || parameter->storage->check(&setting, error)) &&
        (!parameter_has(parameter, NAMES_SOURCES) ||
         settings_check_named_sources(request->scene, parameter, &setting.value, error));
    if (is_good && request->changed_scene != NULL && !setting.value.is_release) {
        add_context_glide(&setting);
        store(request->changed_scene, &setting);
    }
    free(setting.venue);
    free(setting.recalled);
    free(keyframes);
    return is_good;
}

static bool handle_message(SettingsRequest request, const Message *message, Error *error)
{
    MessageWork work = {.request = request, .message = message};
    const bool is_done =
        address_visit(request.scene, message->address, REACH_SETTINGS, handle_target, &work, error);
    free(work.cache.file_keyframes);
    return is_done;
}

bool settings_check(const Scene *scene, const Message *message, const MessageContext *context,
                    Error *error)
{
    return handle_message((SettingsRequest){scene, NULL, context}, message, error);
}

bool settings_apply(Scene *scene, const Message *message, const MessageContext *context,
                    Error *error)
{
    const AddressPart address = {message->address, strlen(message->address)};
    if (pattern_has_wildcards(address) && !settings_check(scene, message, context, error)) {
        return false;
    }
    return handle_message((SettingsRequest){scene, scene, context}, message, error);
}

bool settings_handle_target(Target target, const Message *message, void *request, Error *error)
{
    MessageWork work = {.request = *(const SettingsRequest *)request, .message = message};
    const bool is_done = handle_target(target, &work, error);
    free(work.cache.file_keyframes);
    return is_done;
}

bool settings_apply_to(Scene *scene, Target target, const Message *message,
                       const MessageContext *context, Error *error)
{
    return settings_handle_target(target, message, &(SettingsRequest){scene, scene, context},
                                  error);
}

void settings_put_venue(Scene *scene, Venue *venue, const MessageContext *context)
{
    Setting setting = {.target = {parameter_named("/layout"), 0},
                       .context = context,
                       .scene = scene,
                       .venue = venue};
    text_copy(setting.value.text, sizeof setting.value.text, venue->name);
    venue_set_origin(venue, context->origin);
    store(scene, &setting);
}

void settings_get(const Scene *scene, Target target, Value *value)
{
    storage_get(settings_field(scene, target), target.parameter, value);
    value->has_glide = false;
}

bool settings_is_default(const Scene *scene, Target target, const Value *value)
{
    const Parameter *parameter = target.parameter;
    Value blank;
    storage_get((const char *)&scene->objects.blank + parameter->offset, parameter, &blank);
    return value_equals(value, &blank, parameter);
}

bool settings_read(const Scene *scene, Target target, Value *value, Message *answer, Error *error)
{
    const Parameter *parameter = target.parameter;
    if (target_is_gap(scene, target)) {
        return FAIL(error, "the layout has no speaker %zu", target.index + 1);
    }
    settings_get(scene, target, value);
    answer->count = 0;
    value_to_message(value, parameter, answer);
    return true;
}
