/* Declares the parameter table. OSC, --set, show files, scores, `recinto check` and the reference
 * page all work from this one table. Its rows are in table/. */
#pragma once

#include <stddef.h>

#include "config/scene/change.h"
#include "config/scene/venue.h"

enum {
    MAX_RANGES = 6,
    MAX_PARAMETERS = 512,
};

typedef enum {
    SCOPE_SCENE,
    SCOPE_SOURCE,  /* The address begins with /source/N. */
    SCOPE_SPEAKER, /* The address begins with /speaker/N. */
    SCOPE_GROUP,   /* The address begins with /group/N. */
    /* Only readings have the remaining scopes. */
    SCOPE_CUE,
    SCOPE_OUTPUT,
    SCOPE_EAR,
} Scope;

typedef enum {
    TYPE_NUMBERS,
    TYPE_INTEGER,
    TYPE_SWITCH,
    TYPE_CHOICE,
    TYPE_TEXT,    /* If the row has a range, a whole number comes before the text. */
    TYPE_COMMAND, /* A command needs no arguments, and has no value to query. */
} ValueType;

typedef enum {
    /* The parameter accepts one more number, which is a glide time. Without it, /smoothing
     * applies. */
    GLIDES = 1U << 0U,
    /* The row is another view of a value. A different row gives that value its default and saves
     * it. */
    IS_VIEW = 1U << 1U,
    /* The parameter is part of the rig configuration, so a worker builds a new rig or reverb when
     * it is set. */
    REBUILDS = 1U << 2U,
    /* The parameter cannot change once sound is running. */
    AT_START_ONLY = 1U << 3U,
    /* A single number may be given, and is then used for all of the row's numbers. */
    BROADCASTS = 1U << 4U,
    /* The row is a command that takes arguments. */
    IS_COMMAND = 1U << 5U,
    /* The command also works without its arguments. */
    ARGUMENTS_OPTIONAL = 1U << 6U,
    /* The text may be a file path. */
    NAMES_FILE = 1U << 7U,
    /* The command may read a saved scene. */
    RECALLS = 1U << 8U,
    /* The value advances by itself on the audio thread, and the scene is updated afterwards. */
    ADVANCES = 1U << 9U,
    /* The parameter is in a scene object, but it is dumped for every source like the source's
     * ordinary parameters, even if the object is not open. */
    ALWAYS_DUMPED = 1U << 10U,
    /* The numbers are those of sources, which must exist. */
    NAMES_SOURCES = 1U << 11U,
    /* Setting the row does nothing but set other parameters. */
    SETS_OTHERS = 1U << 12U,
    /* The row names the layout. Setting it replaces all loudspeakers. */
    IS_LAYOUT = 1U << 13U,
    /* A new layout replaces the value, although it does not belong to a loudspeaker. */
    SET_BY_LAYOUT = 1U << 14U,
} ParameterFlag;

/* Says what a recall or a reload does with a parameter. */
typedef enum {
    ON_RECALL_SET,
    ON_RECALL_KEEP,
    ON_RECALL_NEVER_CLEAR, /* The recall may set a text or a switch, but not to empty or to off. */
    /* The value is the place in a source's file. A file that is playing continues. */
    ON_RECALL_SEEK,
} RecallRule;

/* A recorded score opens with the values that differ from the show's. This says when it also
 * repeats a value that is the same. */
typedef enum {
    REPEAT_NEVER,
    REPEAT_ALWAYS,
    /* An earlier line may have cleared the value, as a position stops a trajectory. */
    REPEAT_UNLESS_ZERO,
    REPEAT_WITH_FILE,       /* The source has a sound file. */
    REPEAT_WITH_ABSORPTION, /* An earlier line has set the absorption of all walls. */
} ScoreRule;

/* These identify the rows that are commands to the daemon and do not belong to the scene. */
typedef enum {
    COMMAND_NONE,
    COMMAND_REPLY,
    COMMAND_STATUS,
    COMMAND_DUMP,
    COMMAND_SUBSCRIBE,
    COMMAND_UNSUBSCRIBE,
    COMMAND_RELOAD,
    COMMAND_SAVE,
    COMMAND_LIST_SCENES,
    COMMAND_LIST_SCORES,
    COMMAND_START_RECORDING,
    COMMAND_STOP_RECORDING,
    COMMAND_PLAY_SCORE,
    COMMAND_RECORD_SCORE,
    COMMAND_STOP_SCORE,
    COMMAND_START_TRAJECTORY_RECORDING,
    COMMAND_STOP_TRAJECTORY_RECORDING,
    COMMAND_COUNT,
} DaemonCommand;

/* These identify the readings, which are the read-only rows. */
typedef enum {
    READING_NONE,
    /* The audio thread measures these for a source, and they are sent to subscribers. */
    READING_XYZ,
    READING_AED,
    READING_PITCH,
    READING_LEVEL,
    READING_TONALNESS,
    READING_ECHOES,
    SOURCE_READING_COUNT,
    /* These give the current value during a glide. */
    READING_OWN_POSITION = SOURCE_READING_COUNT,
    READING_PARAM, /* The row names a param of the scene or of a source. */
    READING_LISTENER,
    READING_ROOM_SIZE,
    READING_OWN_ROOM_SIZE,
    READING_ROOM_OFFSET,
    /* Only the daemon knows the remaining readings (see daemon/notify/readings.h). The meters come
     * first. */
    READING_SOURCE_PEAK,
    READING_OUTPUT_PEAK,
    READING_PHONES_PEAK,
    READING_FILE_POSITION,
    READING_LIMITER,
    READING_CUE_COUNT,
    READING_CUE_NAME,
    READING_TRIM,
    READING_RECORDING,
    READING_REJECTION,
} ReadingKind;

static inline bool reading_is_of_source(ReadingKind kind)
{
    return kind != READING_NONE && kind < SOURCE_READING_COUNT;
}

static inline bool reading_is_meter(ReadingKind kind)
{
    return kind >= READING_SOURCE_PEAK && kind <= READING_LIMITER;
}

typedef struct {
    const char *name; /* Names the number if the row has several. */
    const char *unit;
    double lowest, highest;
    /* This is true for an angle. Any value is accepted and is wrapped into the range. */
    bool wraps;
} Range;

typedef struct Storage Storage;

typedef struct {
    const char *address;
    const char *meaning;
    const char *initial; /* This is the default, as it would be written after --set. */
    Scope scope;
    ValueType type;
    const Range *ranges[MAX_RANGES];
    /* This is the maximum length of a list, or 0 if the row is not a list. Each item is either a
     * choice or one number for each range. */
    size_t max_items;
    /* The array ends with NULL. */
    const char *const *choices;
    /* Describes the arguments in words, if their type does not say enough. */
    const char *usage;
    unsigned flags;
    DaemonCommand command;
    ReadingKind reading;
    LayoutDefault layout_default;
    RecallRule recall_rule;
    ScoreRule score_rule;

    const Storage *storage;
    /* These are the offset and the size of the field in its Scene, Source or VenueSpeaker. */
    size_t offset, size;
    /* For a position, this is the row's first coordinate. For a recording, it is the bus. */
    size_t first;
    /* For a position, this is the form of the row's coordinates. */
    CoordinateForm form;
    /* This is true if the value is a Position, or some of its coordinates. */
    bool is_position;
    /* If this is true, `offset` is in the SceneObject of the source or group instead. */
    bool is_in_object;

    /* This is the kind of change that the audio thread gets when the row is set. */
    ChangeKind change;
    /* If that is the change of a param, these are the ramp and the id of the row's first param. */
    RampKind ramp;
    size_t param;
} Parameter;

extern const Parameter *const parameters;
extern size_t parameter_count;

/* Returns the row with exactly this address, which has a literal N in place of a number. Returns
 * NULL if there is none. */
const Parameter *parameter_named(const char *address);

size_t parameter_number_count(const Parameter *parameter);
bool parameter_has_default(const Parameter *parameter);

static inline bool parameter_has(const Parameter *parameter, ParameterFlag flag)
{
    return (parameter->flags & flag) != 0;
}

/* Returns true if loading a layout may set the parameter. */
static inline bool parameter_is_set_by_layout(const Parameter *parameter)
{
    return parameter->scope == SCOPE_SPEAKER || parameter->layout_default != LAYOUT_DEFAULT_NONE ||
           parameter_has(parameter, SET_BY_LAYOUT);
}

/* A command performs an action, and has no value to query. */
static inline bool parameter_is_command(const Parameter *parameter)
{
    return parameter->type == TYPE_COMMAND || parameter_has(parameter, IS_COMMAND);
}

/* Returns true if the scene stores the row's value. That excludes commands and the daemon's
 * rows. */
static inline bool parameter_is_in_scene(const Parameter *parameter)
{
    return parameter->storage != NULL && !parameter_is_command(parameter);
}

/* Returns true for a command that only answers and changes nothing. */
static inline bool parameter_is_query(const Parameter *parameter)
{
    const DaemonCommand command = parameter->command;
    return command == COMMAND_STATUS || command == COMMAND_DUMP || command == COMMAND_LIST_SCENES ||
           command == COMMAND_LIST_SCORES;
}

/* Returns true if the row has a value that is the same for every client. */
static inline bool parameter_is_readable(const Parameter *parameter)
{
    return parameter_is_in_scene(parameter) || parameter->reading != READING_NONE;
}
