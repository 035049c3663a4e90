/* A Storage defines how one kind of parameter is stored in the scene, and which changes are sent to
 * the audio thread when it is set. */
#pragma once

#include "config/params/address.h"
#include "config/params/value.h"

/* Holds the data that all targets of one message share. */
typedef struct {
    /* Holds the keyframes of a file, so that a pattern reads the file only once. */
    Keyframes *file_keyframes;
    /* Counts the keyframes that have been given to targets so far. */
    size_t keyframe_count;
} MessageCache;

typedef struct {
    Target target;
    Value value;
    const MessageContext *context;
    const Scene *scene; /* This is the scene before the setting is made. */
    /* These hold anything that `check` has loaded. The code that created the Setting frees them. */
    Venue *venue;
    Scene *recalled;
    Keyframes **keyframes; /* `set` may take ownership of the keyframes, and then leaves NULL. */
    MessageCache *cache;
} Setting;

struct Storage {
    /* Finds the errors that value_parse() cannot find, and may normalise the value. It does not
     * change the scene. This pointer may be NULL. */
    bool (*check)(Setting *setting, Error *error);
    /* Stores the value. `field` points to the location that the row gives for it. */
    void (*set)(Scene *scene, void *field, const Setting *setting);
    /* Reads the value. This pointer is NULL for a command. */
    void (*get)(const void *field, const Parameter *parameter, Value *value);
};
