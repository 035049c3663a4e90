/* Sets and reads the scene's parameters by address. An error gives only the cause, and the caller
 * adds where the message came from. */
#pragma once

#include "config/params/address.h"
#include "config/params/value.h"
#include "config/scene/context.h"

/* An observer is called after each setting. If a setting makes other settings, those are reported
 * first. */
struct SceneObserver {
    void (*on_setting)(void *context, Target target, const Value *value);
    void *context;
};

/* Returns true if settings_apply() would succeed. */
bool settings_check(const Scene *scene, const Message *message, const MessageContext *context,
                    Error *error);

/* Sets every target that the message's address matches. On failure it sets nothing. */
bool settings_apply(Scene *scene, const Message *message, const MessageContext *context,
                    Error *error);

/* Works like settings_apply() for a single target. It ignores the message's address. */
bool settings_apply_to(Scene *scene, Target target, const Message *message,
                       const MessageContext *context, Error *error);

typedef struct {
    const Scene *scene;
    Scene *changed_scene; /* This is the same scene, or NULL if the message is only checked. */
    const MessageContext *context;
} SettingsRequest;

/* Checks or sets a single target, as the SettingsRequest in `request` says. The dialects call this
 * for each target that they have translated. */
bool settings_handle_target(Target target, const Message *message, void *request, Error *error);

/* Checks the value of a row with NAMES_SOURCES. Returns false if a source does not exist. */
bool settings_check_named_sources(const Scene *scene, const Parameter *parameter,
                                  const Value *value, Error *error);

/* Works like setting /layout, with a venue that is already loaded. */
void settings_put_venue(Scene *scene, Venue *venue, const MessageContext *context);

/* The target must exist, and its value must be stored in the scene. */
void settings_get(const Scene *scene, Target target, Value *value);

/* Returns true if `value` is the default of the target, which must be in a scene object. */
bool settings_is_default(const Scene *scene, Target target, const Value *value);

/* Fills `answer` with the target's value as arguments, and does not set its address. The arguments
 * may point into `value`. */
bool settings_read(const Scene *scene, Target target, Value *value, Message *answer, Error *error);

/* Returns the trajectory parameters of the source or group that the target belongs to. */
const TrajectoryParams *settings_trajectory(const Scene *scene, Target target);

/* Returns a pointer to the target's value in the scene. */
const void *settings_field(const Scene *scene, Target target);
