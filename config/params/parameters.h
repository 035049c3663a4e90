/* The one table of parameters. OSC, --set, show files, scores, `recinto check` and the reference
 * page all work from it. Its rows are in table/. */
#pragma once

#include <stddef.h>

#include "config/scene/venue.h"

enum {
    MAX_RANGES = 6,
    MAX_PARAMETERS = 512,
};

typedef enum {
    SCOPE_SCENE,
    SCOPE_SOURCE,  /* /source/N/... */
    SCOPE_SPEAKER, /* /speaker/N/... */
    SCOPE_GROUP,   /* /group/N/... */
    /* Only readings have these. */
    SCOPE_CUE,
    SCOPE_OUTPUT,
    SCOPE_EAR,
} Scope;

typedef enum {
    TYPE_NUMBERS,
    TYPE_INTEGER,
    TYPE_SWITCH,
    TYPE_CHOICE,
    TYPE_TEXT,    /* after a whole number, if the row has a range */
    TYPE_COMMAND, /* needs no arguments, and has no value to ask for */
} ValueType;

typedef enum {
    /* Takes one more number, a glide time; without it, /smoothing holds. */
    GLIDES = 1U << 0U,
    /* Another view of a value that a different row sets by default and saves. */
    IS_VIEW = 1U << 1U,
    /* Part of the plan: a worker builds a new rig or reverb. */
    REBUILDS = 1U << 2U,
    /* Cannot change once sound is running. */
    AT_START_ONLY = 1U << 3U,
    /* One number may stand for all of them. */
    BROADCASTS = 1U << 4U,
    /* A command that takes arguments. */
    IS_COMMAND = 1U << 5U,
    /* Such a command that also works without them. */
    MAY_BE_BARE = 1U << 6U,
    /* Its text may be a file's path. */
    NAMES_FILE = 1U << 7U,
    /* It may read a saved scene. */
    RECALLS = 1U << 8U,
    /* Like a choice, it takes its value at once, and the glide is that of the source to its new
     * place. */
    STEPS = 1U << 9U,
    /* The audio thread changes it as time goes by, and the scene catches up. */
    RUNS_ON = 1U << 10U,
    /* Though it is in a composition, it is dumped for every source, as its neighbours are. */
    ALWAYS_DUMPED = 1U << 11U,
} ParameterFlag;

/* The rows that are about the daemon and not the scene. */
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

/* The rows that can only be asked for. */
typedef enum {
    READING_NONE,
    /* What the audio thread finds of a source, and subscribers are told. */
    READING_XYZ,
    READING_AED,
    READING_PITCH,
    READING_LEVEL,
    READING_TONALNESS,
    READING_ECHOES,
    SOURCE_READING_COUNT,
    /* How far a glide has got. */
    READING_OWN_POSITION = SOURCE_READING_COUNT,
    READING_GAIN, /* the row's `control` says which */
    READING_LISTENER,
    READING_ROOM_SIZE,
    READING_OWN_ROOM_SIZE,
    READING_ROOM_OFFSET,
    /* What only the daemon knows: see daemon/notify/readings.h. The meters come first. */
    READING_SOURCE_PEAK,
    READING_OUTPUT_PEAK,
    READING_PHONES_PEAK,
    READING_FILE_PLACE,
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
    const char *name; /* among several numbers */
    const char *unit;
    double lowest, highest;
    bool wraps; /* an angle: any value will do */
} Range;

typedef struct Storage Storage;

typedef struct {
    const char *address;
    const char *meaning;
    const char *initial; /* as it would be written after --set */
    Scope scope;
    ValueType type;
    const Range *ranges[MAX_RANGES];
    /* For a list, each of whose items is a choice or has a number for each range; else 0. */
    size_t most_items;
    const char *const *choices; /* ends with NULL */
    const char *usage;          /* the arguments in words, where their type does not tell enough */
    unsigned flags;
    DaemonCommand command;
    ReadingKind reading;
    LayoutDefault layout_default;

    const Storage *storage;
    size_t offset;     /* of the value in its Scene, Source or Speaker, */
    bool is_in_object; /* or in the Composition of its source or group */
    size_t first;      /* for a recording, its bus; for a position, this row's first coordinate, */
    Form form;         /* and its form */
    Control control;
} Parameter;

extern const Parameter *const parameters;
extern size_t parameter_count;

/* The row with exactly this address, N and all; or NULL. */
const Parameter *parameter_named(const char *address);

size_t parameter_number_count(const Parameter *parameter);
bool parameter_has_default(const Parameter *parameter);

/* It does something, and has no value to ask for. */
static inline bool parameter_is_command(const Parameter *parameter)
{
    return parameter->type == TYPE_COMMAND || (parameter->flags & IS_COMMAND) != 0;
}

/* It is neither a command nor about the daemon. */
static inline bool parameter_is_in_scene(const Parameter *parameter)
{
    return parameter->storage != NULL && !parameter_is_command(parameter);
}

/* A command that changes nothing. */
static inline bool parameter_only_tells(const Parameter *parameter)
{
    const DaemonCommand command = parameter->command;
    return command == COMMAND_STATUS || command == COMMAND_DUMP || command == COMMAND_LIST_SCENES ||
           command == COMMAND_LIST_SCORES;
}

/* It has a value that is the same whoever asks. */
static inline bool parameter_is_readable(const Parameter *parameter)
{
    return parameter_is_in_scene(parameter) || parameter->reading != READING_NONE;
}
