/* These are the params that every source has (see params.h). Each has one row in
 * config/params/table/source_rows.c. A switch fades, so it takes all values from 0 to 1. */
#pragma once

#include "dsp/core/params.h"

typedef struct {
    double gain_db;
    double mute; /* A source that is parked is muted too. */
    double solo;
    FadingChoice method; /* The options are MethodNumber values. */
    FadingChoice output; /* This is the output for the `direct` method, counted from 0. */
    FadingChoice upmix;  /* The options are Side values. */
    double plane;        /* This goes from 0 for a point source to 1 for a plane wave. */
    double spread_percent;
    double radius;
    double rolloff;
    double doppler; /* This is 0 or 1, because the delay has its own crossfade. */
    double air;     /* Scales the air absorption beyond the radius. */
    double yaw_deg;
    /* This is the directivity. The gain straight behind is its square, so 1 is omnidirectional. */
    double back;
    double send_db;
    double reflections; /* Scales the source's image sources. */
} SourceParams;

#define SOURCE_PARAM_ID(field) PARAM_ID(SourceParams, field)

enum {
    SOURCE_PARAM_COUNT = sizeof(SourceParams) / PARAM_SIZE
};
