/* A param ramp moves one param to its target, in the way that the param's row asks for. Every param
 * of a source, a group, a loudspeaker or the scene has one. */
#pragma once

#include "config/scene/change.h"
#include "engine/smoothing/ramp.h"

/* A zeroed struct is at rest at 0. */
typedef struct {
    Ramp ramp; /* In a crossfade, this is the progress. */
    RampKind kind;
    uint16_t from, to; /* These are the options of a crossfade. */
} ParamRamp;

REALTIME void param_ramp_to(ParamRamp *param_ramp, const ParamChange *change, RampTime ramp_time);

/* Advances `count` ramps by one tick, and writes their values to the first `count` fields of
 * `params`. */
REALTIME void param_ramps_advance(ParamRamp *ramps, size_t count, void *params);
