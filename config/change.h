/* What the control thread tells the audio thread when a parameter is set. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* At and below this a gain is silence. */
#define SILENCE_DB (-144.0)

typedef enum {
    /* Of each source. The coordinates come first: their numbers index a position. */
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
    SOURCE_CONTROL_COUNT,

    /* Of the scene. */
    CONTROL_LISTENER_X = SOURCE_CONTROL_COUNT,
    CONTROL_LISTENER_Y,
    CONTROL_LISTENER_Z,
    CONTROL_LISTENER_ROTATION,
    CONTROL_MASTER_GAIN,
    CONTROL_MASTER_MUTE,
    CONTROL_MASTER_DIM,
    CONTROL_LIMITER,
    CONTROL_CEILING,
    CONTROL_COUNT,

    CONTROL_NONE,
} Control;

typedef enum {
    FORM_POLAR,     /* azimuth, elevation, distance */
    FORM_CARTESIAN, /* x, y, z */
} Form;

typedef struct {
    Control control;
    uint32_t source; /* from 0; 0 for a control of the scene */

    /* Most controls use the first. A rotation is w x y z. A coordinate comes with the whole
     * position, in `form`; when the form changes, all three coordinates are sent. */
    float values[4];
    Form form;

    float seconds; /* to get there */
    bool is_glide; /* the user gave that time; otherwise it is only smoothing */
} Change;
