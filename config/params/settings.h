/* Sets and reads the scene by address. Errors give the cause; the caller knows the place. */
#pragma once

#include "config/params/address.h"
#include "config/params/value.h"
#include "config/scene/context.h"

/* Hears of each setting that has been made, after any that it has made in turn. */
struct SceneObserver {
    void (*on_setting)(void *context, Target target, const Value *value);
    void *context;
};

/* Whether settings_apply() would succeed. */
bool settings_check(const Scene *scene, const Message *message, const Context *context,
                    Error *error);

/* Sets all that the message's address means or, on failure, nothing. */
bool settings_apply(Scene *scene, const Message *message, const Context *context, Error *error);

/* These do the same for one target, whatever the message's address is. */
bool settings_check_target(const Scene *scene, Target target, const Message *message,
                           const Context *context, Error *error);
bool settings_apply_to(Scene *scene, Target target, const Message *message, const Context *context,
                       Error *error);

/* As /layout, with loudspeakers that are already at hand. */
void settings_put_venue(Scene *scene, Venue *venue, const Context *context);

/* The target must be in the scene, and exist. */
void settings_get(const Scene *scene, Target target, Value *value);

/* For a target in a composition: whether that value is its default. */
bool settings_is_blank(const Scene *scene, Target target, const Value *value);

/* Makes `answer` the target's arguments, with no address. They may point into `value`. */
bool settings_read(const Scene *scene, Target target, Value *value, Message *answer, Error *error);

/* Of the source or group of a target that composes. */
const TrajectoryParams *settings_trajectory(const Scene *scene, Target target);

/* Where the scene keeps the target's value. */
const void *settings_field(const Scene *scene, Target target);
