/* What the control thread tells the audio thread when a parameter is set. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "config/scene/object_params.h"
#include "dsp/core/decibels.h"
#include "dsp/core/layout.h"
#include "dsp/room/shoebox.h"

typedef enum {
    /* Of each source. The coordinates come first: their numbers index a position. A group has
     * them too. */
    CONTROL_FIRST_COORDINATE,
    CONTROL_SECOND_COORDINATE,
    CONTROL_THIRD_COORDINATE,
    CONTROL_GAIN,
    CONTROL_MUTE,
    CONTROL_SOLO,
    CONTROL_SPREAD,
    CONTROL_RADIUS,
    CONTROL_ROLLOFF,
    CONTROL_METHOD,
    CONTROL_DIRECT_OUTPUT,
    CONTROL_DOPPLER,
    CONTROL_AIR,
    CONTROL_YAW,
    CONTROL_BACK,
    CONTROL_SEND,
    CONTROL_REFLECTIONS,
    CONTROL_PLANE,
    CONTROL_UPMIX,
    /* Of its file. */
    CONTROL_STREAM,
    CONTROL_PLAY,
    CONTROL_LOOP,
    /* Of each performer. A membership is its group from 1 or 0, its place there, and the group's
     * size. The demands are for needs.h alone. */
    FIRST_OBJECT_CONTROL,
    CONTROL_MEMBERSHIP = FIRST_OBJECT_CONTROL,
    CONTROL_KEYFRAMES,
    CONTROL_CAPACITY_REQUEST,
    CONTROL_ROOM_CAPACITY_REQUEST,
    CONTROL_FIRST_OBJECT_PARAM,
    GROUP_CONTROL_COUNT = CONTROL_FIRST_OBJECT_PARAM + GROUP_PARAM_COUNT,
    SOURCE_CONTROL_COUNT = CONTROL_FIRST_OBJECT_PARAM + OBJECT_PARAM_COUNT,

    /* Of the scene. */
    CONTROL_LISTENER_X = SOURCE_CONTROL_COUNT,
    CONTROL_LISTENER_Y,
    CONTROL_LISTENER_Z,
    CONTROL_LISTENER_ROTATION,
    CONTROL_HOA_ROTATION,
    CONTROL_BLUR,
    CONTROL_HEADPHONES_GAIN,
    CONTROL_WIDEN,
    CONTROL_MASTER_GAIN,
    CONTROL_MASTER_MUTE,
    CONTROL_MASTER_DIM,
    CONTROL_LIMITER,
    CONTROL_CEILING,
    CONTROL_PANIC,
    CONTROL_FINISH_JUMPS, /* has each source that is on its way to a new path or group get there */
    CONTROL_MARK,         /* has the drifts of that moment kept: see telemetry.h */
    CONTROL_CAPTURE,      /* the index is the bus */

    /* Of the loudspeakers; the trims are of each. */
    FIRST_SPEAKER_CONTROL,
    CONTROL_ALIGN = FIRST_SPEAKER_CONTROL,
    CONTROL_CROSSOVER,
    CONTROL_FIRST_TRIM,

    /* Of the room and the reverb. */
    FIRST_ROOM_CONTROL = CONTROL_FIRST_TRIM + TRIM_COUNT,
    CONTROL_ROOM_WIDTH = FIRST_ROOM_CONTROL,
    CONTROL_ROOM_DEPTH,
    CONTROL_ROOM_HEIGHT,
    CONTROL_ROOM_X,
    CONTROL_ROOM_Y,
    CONTROL_ROOM_Z,
    CONTROL_FIRST_WALL,
    CONTROL_ORDER = CONTROL_FIRST_WALL + WALL_COUNT,
    CONTROL_TEMPERATURE,
    CONTROL_HUMIDITY,
    CONTROL_OCCLUSION,
    CONTROL_T60,
    CONTROL_LOW_RATIO,
    CONTROL_HIGH_RATIO,
    CONTROL_FOLLOW,
    CONTROL_REVERB_GAIN,
    CONTROL_PREDELAY,
    CONTROL_COUNT,

    CONTROL_NONE,
} Control;

static inline bool control_is_among(Control control, Control first, unsigned count)
{
    return control >= first && control < first + count;
}

typedef enum {
    FORM_POLAR,     /* azimuth, elevation, distance */
    FORM_CARTESIAN, /* x, y, z */
} Form;

/* How a dial gets to its value. */
typedef enum {
    TRANSITION_RAMP,
    TRANSITION_ANGLE, /* the shorter way round */
    TRANSITION_STEP,  /* at once; if that moves a source, the source takes the time */
} Transition;

typedef struct Keyframes Keyframes;

typedef struct {
    Control control;
    uint32_t index; /* of the performer or loudspeaker, from 0; 0 for a control of the scene */
    /* Of the loudspeaker, the take or the start (see Playback), the capture, or the stamp (see
     * Composition). */
    uint32_t identity;

    /* Most controls use the first. A rotation is w x y z, a wall low mid high, and a trim its new
     * value and its old one. A coordinate comes with the whole position, in `form`; when the form
     * changes, all three coordinates are sent. */
    float values[4];
    Form form;
    Transition transition;

    float seconds;        /* to get there */
    float offset_ticks;   /* how long after the start of its tick it is due: -0.5 to 0.5 */
    bool is_glide;        /* the user gave that time; otherwise it is only smoothing */
    Keyframes *keyframes; /* for CONTROL_KEYFRAMES, or NULL. Whoever holds the change owns it. */
} Change;
