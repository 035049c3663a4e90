#include "config/params/settings.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/params/storage.h"
#include "osc/pattern.h"

typedef struct {
    const Scene *scene;
    Scene *changed_scene; /* If this is NULL, the message is only checked. */
    const Message *message;
    const MessageContext *context;
    MessageCache *cache;
} Request;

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
    if (is_running && (parameter->flags & AT_START_ONLY) != 0) {
        return FAIL(error, "this can be set only at the start, in the show or on the command line");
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

static void store(Scene *scene, const Setting *setting)
{
    const Parameter *parameter = setting->target.parameter;
    bool rebuilds = (parameter->flags & REBUILDS) != 0;
    if (parameter->scope == SCOPE_SPEAKER) {
        rebuilds = mark_speaker_edited(scene, setting) || rebuilds;
        scene->rig_config.venue_changes += rebuilds ? 1 : 0;
    }
    if (parameter->is_in_object) {
        scene_object_open(&scene->objects, target_object_index(setting->target));
    }
    scene->is_set_by_user[parameter->layout_default] = true;
    parameter->storage->set(scene, (void *)settings_field(scene, setting->target), setting);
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
    if ((setting->target.parameter->flags & GLIDES) != 0 && !value->has_glide) {
        value->glide_seconds = setting->context->glide_seconds;
        value->has_glide = value->glide_seconds > 0;
    }
}

static bool handle_target(Target target, void *context, Error *error)
{
    const Request *request = context;
    const Parameter *parameter = target.parameter;
    const Provenance provenance = request->context->provenance;
    Keyframes *keyframes = NULL;
    Setting setting = {.target = target,
                       .context = request->context,
                       .scene = request->scene,
                       .keyframes = &keyframes,
                       .cache = request->cache};
    const bool is_good =
        check_allowed(parameter, provenance, error) &&
        value_parse(&setting.value, parameter, request->message, provenance, error) &&
        (parameter->storage->check == NULL || parameter->storage->check(&setting, error));
    if (is_good && request->changed_scene != NULL && !setting.value.is_release) {
        add_context_glide(&setting);
        store(request->changed_scene, &setting);
    }
    free(setting.venue);
    free(setting.recalled);
    free(keyframes);
    return is_good;
}

static bool handle_message(Request *request, Error *error)
{
    const bool is_done = address_visit(request->scene, request->message->address, REACH_SETTINGS,
                                       handle_target, request, error);
    free(request->cache->file_keyframes);
    return is_done;
}

static bool handle_one_target(Request *request, Target target, Error *error)
{
    const bool is_done = handle_target(target, request, error);
    free(request->cache->file_keyframes);
    return is_done;
}

bool settings_check(const Scene *scene, const Message *message, const MessageContext *context,
                    Error *error)
{
    Request request = {scene, NULL, message, context, &(MessageCache){0}};
    return handle_message(&request, error);
}

bool settings_apply(Scene *scene, const Message *message, const MessageContext *context,
                    Error *error)
{
    const AddressPart address = {message->address, strlen(message->address)};
    if (pattern_has_wildcards(address) && !settings_check(scene, message, context, error)) {
        return false;
    }
    Request request = {scene, scene, message, context, &(MessageCache){0}};
    return handle_message(&request, error);
}

bool settings_check_target(const Scene *scene, Target target, const Message *message,
                           const MessageContext *context, Error *error)
{
    return handle_one_target(&(Request){scene, NULL, message, context, &(MessageCache){0}}, target,
                             error);
}

bool settings_apply_to(Scene *scene, Target target, const Message *message,
                       const MessageContext *context, Error *error)
{
    return handle_one_target(&(Request){scene, scene, message, context, &(MessageCache){0}}, target,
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
    target.parameter->storage->get(settings_field(scene, target), target.parameter, value);
    value->has_glide = false;
}

bool settings_is_default(const Scene *scene, Target target, const Value *value)
{
    const Parameter *parameter = target.parameter;
    Value blank;
    parameter->storage->get((const char *)&scene->objects.blank + parameter->offset, parameter,
                            &blank);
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
