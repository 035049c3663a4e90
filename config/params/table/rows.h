/* Provides the ranges and macros with which the rows of the parameter table are written. */
#pragma once

#include "config/params/storage/storages.h"

typedef struct {
    const Parameter *rows;
    size_t count;
} Rows;

extern const Rows scene_table;
extern const Rows source_table;
extern const Rows source_param_table;
extern const Rows playback_table;
extern const Rows listener_table;
extern const Rows rig_table;
extern const Rows room_table;
extern const Rows output_table;
extern const Rows daemon_table;
extern const Rows automation_table;
extern const Rows effect_table;

static const Range azimuth = {"azimuth", "degrees", -180, 180, true};
static const Range elevation = {"elevation", "degrees", -90, 90, false};
static const Range distance = {"distance", "m", 0, MAX_DISTANCE, false};
static const Range x = {"x", "m", -MAX_DISTANCE, MAX_DISTANCE, false};
static const Range y = {"y", "m", -MAX_DISTANCE, MAX_DISTANCE, false};
static const Range z = {"z", "m", -MAX_DISTANCE, MAX_DISTANCE, false};
static const Range yaw = {"yaw", "degrees", -180, 180, true};
static const Range pitch = {"pitch", "degrees", -180, 180, true};
static const Range roll = {"roll", "degrees", -180, 180, true};
static const Range gain = {"", "dB", SILENCE_DB, 24, false};
static const Range percentage = {"", "", 0, 100, false};
static const Range air = {"", "", 0, 100, false};
static const Range fraction = {"", "", 0, 1, false};
static const Range facing = {"", "degrees", -180, 180, true};
static const Range source_count = {"", "", 1, MAX_SOURCES, false};
static const Range off_or_on = {"", "", 0, 1, false};
static const Range own_or_other_source = {"", "", 0, MAX_SOURCES, false};
static const Range seed = {"", "", 0, 1e6, false};
static const Range zone_edge = {"", "", -MAX_DISTANCE, MAX_DISTANCE, false};

static const char *const forms[] = {[FORM_POLAR] = "aed", [FORM_CARTESIAN] = "xyz", NULL};
static const char *const pair_sides[] = {
    [SIDE_NONE] = "none",
    [SIDE_LEFT] = "left",
    [SIDE_RIGHT] = "right",
    NULL,
};

/* These macros give the type of a row's value. */
#define NUMBERS(...) .type = TYPE_NUMBERS, .ranges = {__VA_ARGS__}
#define INTEGER(range) .type = TYPE_INTEGER, .ranges = {(range)}
#define SWITCH .type = TYPE_SWITCH, .ranges = {&off_or_on}
#define CHOICE(names) .type = TYPE_CHOICE, .choices = (names)
#define TEXT .type = TYPE_TEXT
#define COMMAND .type = TYPE_COMMAND
#define TEXT_COMMAND(words, more_flags) TEXT, .usage = (words), .flags = IS_COMMAND | (more_flags)

/* These macros say where a value is stored, and which Storage handles it. */
#define STORED(in, owner, field, how)                                                              \
    .scope = (in), .offset = offsetof(owner, field), .size = sizeof(((owner *)0)->field),          \
    .storage = &(how)
#define IN_SCENE(field, how) STORED(SCOPE_SCENE, Scene, field, how)
#define IN_SOURCE(field, how) STORED(SCOPE_SOURCE, Source, field, how)
#define IN_OBJECT(in, field, how) STORED(in, SceneObject, field, how), .is_in_object = true
#define POSITION(in_form) .is_position = true, .form = (in_form)

/* These macros name the param that a row feeds, and its ramp. */
#define FEEDS(kind, id, with_ramp) .change = (kind), .param = (id), .ramp = (with_ramp)
#define FEEDS_SOURCE_PARAM(field, with_ramp)                                                       \
    FEEDS(CHANGE_SOURCE_PARAM, SOURCE_PARAM_ID(field), with_ramp)
#define FEEDS_SCENE_PARAM(field, with_ramp)                                                        \
    FEEDS(CHANGE_SCENE_PARAM, SCENE_PARAM_ID(field), with_ramp)
#define FEEDS_OBJECT_PARAM(field, with_ramp)                                                       \
    FEEDS(CHANGE_OBJECT_PARAM, OBJECT_PARAM_ID(field), with_ramp)

/* These macros are for the usual row, whose value is the param itself. A field of SourceParams that
 * has the wrong type does not compile. */
#define IF_TYPE(field, type, result) _Generic((SourceParams){0}.field, type : (result))
#define SOURCE_PARAM(field, with_ramp)                                                             \
    IN_SOURCE(params.field, as_param), FEEDS_SOURCE_PARAM(field, IF_TYPE(field, double, with_ramp))
#define SOURCE_CHOICE(field)                                                                       \
    IN_SOURCE(params.field, as_choice_param),                                                      \
        FEEDS_SOURCE_PARAM(field, IF_TYPE(field, FadingChoice, RAMP_CROSSFADE))
#define SCENE_PARAM(field, with_ramp)                                                              \
    IN_SCENE(params.field, as_param), FEEDS_SCENE_PARAM(field, with_ramp)
#define OBJECT_PARAM_AS(in, field, how, with_ramp)                                                 \
    IN_OBJECT(in, params.field, how), FEEDS_OBJECT_PARAM(field, with_ramp)
#define OBJECT_PARAM(field, with_ramp) OBJECT_PARAM_AS(SCOPE_SOURCE, field, as_param, with_ramp)

#define LEVEL_NOW(in, id)                                                                          \
    "That level at this moment of a glide.", NULL, NUMBERS(&gain),                                 \
        .scope = (in), .reading = READING_PARAM, .param = (id)
#define READING(which) .scope = SCOPE_SOURCE, .reading = (which)

#define ZONE                                                                                       \
    NUMBERS(&zone_edge, &zone_edge, &zone_edge, &zone_edge, &zone_edge, &zone_edge),               \
        .usage = "from and to, for each of three coordinates", .flags = GLIDES
