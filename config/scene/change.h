/* A change is a message from the control thread to the audio thread. Each kind of change has its
 * own type. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "config/scene/keyframes.h"
#include "config/scene/object_params.h"
#include "dsp/core/decibels.h"
#include "dsp/core/layout.h"
#include "dsp/core/scene_params.h"
#include "dsp/core/source_params.h"

/* The comment beside a kind names the member of Change that it uses. */
typedef enum {
    CHANGE_NONE,

    /* The index of these changes is that of a source, or of a group (see FIRST_GROUP). */
    CHANGE_SOURCE_PARAM, /* It uses `param`. */
    CHANGE_OBJECT_PARAM, /* It uses `param`. */
    CHANGE_POSITION,     /* It uses `coordinate`. */
    CHANGE_MEMBERSHIP,   /* It uses `membership`. */
    CHANGE_KEYFRAMES,    /* It uses `keyframes`. */
    CHANGE_CAPACITY,     /* It uses `capacity`. */
    CHANGE_STREAM,       /* It uses `stream_id`. */
    CHANGE_PLAY,         /* It uses `play`. */
    CHANGE_LOOP,         /* It uses `loops`. */

    /* These changes belong to the scene. Their index is 0, except for the first two. */
    FIRST_SCENE_CHANGE,
    CHANGE_TRIM = FIRST_SCENE_CHANGE, /* It uses `trim`. The index is the loudspeaker's. */
    CHANGE_CAPTURE,                   /* It uses `capture`. The index is the bus. */
    CHANGE_SCENE_PARAM,               /* It uses `param`. */
    CHANGE_LISTENER_POSITION,         /* It uses `coordinate`. */
    CHANGE_ROOM_SIZE,                 /* It uses `coordinate`. */
    CHANGE_ROOM_OFFSET,               /* It uses `coordinate`. */
    CHANGE_LISTENER_ROTATION,         /* It uses `rotation`. */
    CHANGE_HOA_ROTATION,              /* It uses `rotation`. */
    CHANGE_CROSSOVER,                 /* It uses `crossover_hz`. */
    /* Empties every delay and tail. */
    CHANGE_PANIC,
    /* Makes each source that is still moving to a new trajectory or group arrive there within the
     * change's time. */
    CHANGE_FINISH_JUMPS,
    /* Makes the audio thread keep each object's progress at that moment. See
     * engine/telemetry/telemetry.h. */
    CHANGE_MARK,
    CHANGE_KIND_COUNT,
} ChangeKind;

/* Says how a param reaches a new value. */
typedef enum {
    RAMP_LINEAR,
    /* The value is a level in decibels. A glide is linear in decibels, and smoothing is linear in
     * amplitude. */
    RAMP_LEVEL,
    /* The value is an angle in degrees, and goes the shorter way round. */
    RAMP_ANGLE,
    /* The value is the length of a delay that crossfades by itself. It glides, but it is not
     * smoothed, because the delay would then stop at the lengths in between. */
    RAMP_DELAY,
    /* The value is a FadingChoice. */
    RAMP_CROSSFADE,
    /* The value changes at once. If that moves a source, the move takes the change's time. */
    RAMP_NONE,
} RampKind;

typedef struct {
    uint32_t id;
    RampKind ramp;
    float value;
    /* This is the `stamp` of the SceneObject, or 0 if the param does not advance by itself. */
    uint32_t stamp;
} ParamChange;

typedef struct {
    ParamChange param; /* The id is a Trim. */
    uint32_t identity; /* Identifies the loudspeaker. */
    /* The ramp starts from this value if the loudspeaker is new to the audio thread. */
    float old_value;
} TrimChange;

/* Sets one coordinate, but holds the whole position. When the form changes, each of the three
 * coordinates is sent. */
typedef struct {
    uint32_t axis;
    CoordinateForm form;
    float position[3];
} CoordinateChange;

/* Holds a quaternion. */
typedef struct {
    float w, x, y, z;
} RotationChange;

typedef struct {
    uint32_t group; /* Groups count from 1 here, and 0 means none. */
    uint32_t place; /* This is the source's place among the members, from 0. */
    uint32_t member_count;
} MembershipChange;

/* Says what the automation of a source or a group may need of the engine's memory. Only capacity.c
 * reads it. Distances are in metres. */
typedef struct {
    /* The trajectory or the pitch spiral can lead this far from the centre. */
    float distance;
    /* A source's arm and mappings can add this distance. For a group, it is the largest size. */
    float extra;
    /* The grains can be placed this far from the centre. */
    float grain_distance;
    /* The mappings can give the room this width, depth and height, and multiply them by this
     * factor. */
    float room_size[3], room_scale;
    bool needs_follower, needs_rack;
} CapacityRequest;

typedef struct {
    bool is_on;
    uint32_t start; /* This is the `start` of the Playback. */
} PlayChange;

typedef struct {
    bool is_on;
    uint32_t identity; /* Identifies the Capture. */
} CaptureChange;

typedef struct {
    ChangeKind kind;
    uint32_t index;

    /* This is the time to reach the new value. */
    float seconds;
    /* The change is due this long after the start of its tick. The range is -0.5 to 0.5. */
    float offset_ticks;
    /* This is true if the user gave the time. Otherwise the time is only for smoothing. */
    bool is_glide;

    union {
        ParamChange param;
        TrimChange trim;
        CoordinateChange coordinate;
        RotationChange rotation;
        MembershipChange membership;
        Keyframes *keyframes; /* Whoever holds the change owns them. They may be NULL. */
        CapacityRequest capacity;
        uint32_t stream_id;
        PlayChange play;
        bool loops;
        CaptureChange capture;
        float crossover_hz;
    };
} Change;

/* Returns true if the change is for a source or a group. */
static inline bool change_is_of_object(const Change *change)
{
    return change->kind < FIRST_SCENE_CHANGE;
}

/* Frees what the change owns. Call this for a change that will not reach the audio thread. */
static inline void change_release(const Change *change)
{
    if (change->kind == CHANGE_KEYFRAMES) {
        free(change->keyframes);
    }
}
