/* Defines Change, the message that the control thread sends to the audio thread when a parameter is
 * set. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "config/scene/object_params.h"
#include "dsp/core/decibels.h"
#include "dsp/core/layout.h"
#include "dsp/room/shoebox.h"

typedef enum {
    /* Each source has these controls. The coordinates come first, because their numbers are used as
     * indices into a position. A group has the coordinates too. */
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
    /* These control the source's sound file. */
    CONTROL_STREAM,
    CONTROL_PLAY,
    CONTROL_LOOP,
    /* Each animated object (a source or a group) has these controls. The values of a membership are
     * the group's number (from 1, or 0 for none), the source's index in the group, and the number
     * of members. Only capacity.c reads the capacity requests. */
    FIRST_OBJECT_CONTROL,
    CONTROL_MEMBERSHIP = FIRST_OBJECT_CONTROL,
    CONTROL_KEYFRAMES,
    CONTROL_CAPACITY_REQUEST,
    CONTROL_ROOM_CAPACITY_REQUEST,
    CONTROL_FIRST_OBJECT_PARAM,
    GROUP_CONTROL_COUNT = CONTROL_FIRST_OBJECT_PARAM + GROUP_PARAM_COUNT,
    SOURCE_CONTROL_COUNT = CONTROL_FIRST_OBJECT_PARAM + OBJECT_PARAM_COUNT,

    /* These belong to the scene as a whole. */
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
    /* Makes each source that is still moving to a new trajectory or group arrive there within the
     * change's time. */
    CONTROL_FINISH_JUMPS,
    /* Makes the audio thread keep each object's progress at that moment. See
     * engine/telemetry/telemetry.h. */
    CONTROL_MARK,
    CONTROL_CAPTURE, /* Starts or stops a capture. The change's index is the bus. */

    /* These belong to the loudspeakers. Each loudspeaker has its own trims. */
    FIRST_SPEAKER_CONTROL,
    CONTROL_ALIGN = FIRST_SPEAKER_CONTROL,
    CONTROL_CROSSOVER,
    CONTROL_FIRST_TRIM,

    /* These belong to the room and the reverb. */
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
} ControlId;

static inline bool control_is_among(ControlId control, ControlId first, unsigned count)
{
    return control >= first && control < first + count;
}

typedef enum {
    FORM_POLAR,     /* The coordinates are azimuth, elevation and distance. */
    FORM_CARTESIAN, /* The coordinates are x, y and z. */
} CoordinateForm;

/* Says how an object parameter reaches its new value. */
typedef enum {
    TRANSITION_RAMP,
    /* The value is an angle, and ramps the shorter way round the circle. */
    TRANSITION_ANGLE,
    /* The value changes at once. If that moves a source, the move takes the change's time. */
    TRANSITION_STEP,
} Transition;

typedef struct Keyframes Keyframes;

typedef struct {
    ControlId control;
    /* This is the index of the object or loudspeaker, from 0. It is 0 for a control of the
     * scene. */
    uint32_t index;
    /* Depending on the control, this is the identity of a loudspeaker or of a capture, the
     * `stream_id` or `start` of a Playback, or the `stamp` of a SceneObject. */
    uint32_t identity;

    /* Most controls use only the first value. A rotation is a quaternion (w, x, y, z). A wall has
     * its low, mid and high absorption. A trim has its new value and then its old value. A
     * coordinate comes with the whole position, in `form`. When the form changes, all three
     * coordinates are sent. */
    float values[4];
    CoordinateForm form;
    Transition transition;

    /* This is the time to reach the new value. */
    float seconds;
    /* The change is due this long after the start of its tick. The range is -0.5 to 0.5. */
    float offset_ticks;
    /* This is true if the user gave the time. Otherwise the time is only for smoothing. */
    bool is_glide;
    /* This is NULL except for CONTROL_KEYFRAMES. Whoever holds the change owns the keyframes. */
    Keyframes *keyframes;
} Change;
