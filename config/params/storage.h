/* A Storage says how a kind of row differs from a plain value in the scene: what is checked, how it
 * is stored, and what the audio thread is told. */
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
    void *field; /* This is where the scene keeps the value. `check` must not use it. */
    const MessageContext *context;
    const Scene *scene; /* This is the scene before the setting is made. */
    /* These hold anything that `check` has loaded. The code that created the Setting frees them. */
    Venue *venue;
    Scene *recalled;
    Keyframes **keyframes; /* `set` may take ownership of the keyframes, and then leaves NULL. */
    MessageCache *cache;
} Setting;

/* Any of these functions may be NULL. */
struct Storage {
    /* Finds the errors that value_parse() cannot find, and may normalise the value. It does not
     * change the scene. */
    bool (*check)(Setting *setting, Error *error);
    /* These two store and read the value. Without them, the field holds the row's numbers as
     * doubles, or its text. A list of numbers ends before its first zero. */
    void (*set)(Scene *scene, const Setting *setting);
    void (*get)(const void *field, const Parameter *parameter, Value *value);
    /* Does whatever follows from the new value, such as telling the audio thread. */
    void (*after_set)(Scene *scene, const Setting *setting);
};

/* Stores the setting's value in the scene, as its row's storage says. */
void storage_set(Scene *scene, const Setting *setting);
void storage_get(const void *field, const Parameter *parameter, Value *value);
