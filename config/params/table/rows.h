/* Provides the ranges and macros with which the rows of the parameter table are written. */
#pragma once

#include "config/params/storage/storages.h"

typedef struct {
    const Parameter *rows;
    size_t count;
} Rows;

extern const Rows scene_table;
extern const Rows automation_table;
extern const Rows effect_table;
extern const Rows daemon_table;

static const Range azimuth = {"azimuth", "degrees", -180, 180, true};
static const Range elevation = {"elevation", "degrees", -90, 90, false};
static const Range distance = {"distance", "m", 0, MAX_DISTANCE, false};
static const Range x = {"x", "m", -MAX_DISTANCE, MAX_DISTANCE, false};
static const Range y = {"y", "m", -MAX_DISTANCE, MAX_DISTANCE, false};
static const Range z = {"z", "m", -MAX_DISTANCE, MAX_DISTANCE, false};
static const Range yaw = {"yaw", "degrees", -180, 180, true};
static const Range pitch = {"pitch", "degrees", -180, 180, true};
static const Range roll = {"roll", "degrees", -180, 180, true};
static const Range fraction = {"", "", 0, 1, false};
static const Range facing = {"", "degrees", -180, 180, true};
static const Range source_count = {"", "", 1, MAX_SOURCES, false};
static const Range off_or_on = {"", "", 0, 1, false};
static const Range own_or_other_source = {"", "", 0, MAX_SOURCES, false};
static const Range seed = {"", "", 0, 1e6, false};
static const Range zone_edge = {"", "", -MAX_DISTANCE, MAX_DISTANCE, false};

static const char *const forms[] = {[FORM_POLAR] = "aed", [FORM_CARTESIAN] = "xyz", NULL};

/* These macros give the type of a row's value. */
#define NUMBERS(...) .type = TYPE_NUMBERS, .ranges = {__VA_ARGS__}
#define INTEGER(range) .type = TYPE_INTEGER, .ranges = {(range)}
#define SWITCH .type = TYPE_SWITCH, .ranges = {&off_or_on}
#define CHOICE(names) .type = TYPE_CHOICE, .choices = (names)
#define TEXT .type = TYPE_TEXT
#define COMMAND .type = TYPE_COMMAND
#define TEXT_COMMAND(words, more_flags) TEXT, .usage = (words), .flags = IS_COMMAND | (more_flags)

/* These macros say where a value is stored, which Storage handles it, and which ControlId is sent
 * to the audio thread. */
#define STORED(in, owner, field, how, sent)                                                        \
    .scope = (in), .offset = offsetof(owner, field), .storage = &(how), .control = (sent)
#define IN_SCENE(field, how, sent) STORED(SCOPE_SCENE, Scene, field, how, sent)
#define IN_SOURCE(field, how, sent) STORED(SCOPE_SOURCE, Source, field, how, sent)
#define IN_OBJECT(in, field, how)                                                                  \
    STORED(in, SceneObject, field, how, CONTROL_NONE), .is_in_object = true
#define OBJECT_PARAM(field) IN_OBJECT(SCOPE_SOURCE, params.field, as_object_params)
#define READING(which) .scope = SCOPE_SOURCE, .reading = (which)

#define ZONE                                                                                       \
    NUMBERS(&zone_edge, &zone_edge, &zone_edge, &zone_edge, &zone_edge, &zone_edge),               \
        .usage = "from and to, for each of three coordinates", .flags = GLIDES
