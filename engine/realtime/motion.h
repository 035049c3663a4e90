/* The scene as it sounds at this moment: every control on its way to the value it was last given.
 * It belongs to the audio thread. */
#pragma once

#include "config/scene/change.h"
#include "dsp/graph/graph.h"
#include "engine/telemetry/telemetry.h"

typedef struct Motion Motion;

/* Every control but the dials must be given a value before the first tick. The telemetry must
 * outlive it. NULL when out of memory. */
Motion *motion_create(const Format *format, const ObjectParams *defaults, Telemetry *telemetry);
void motion_destroy(Motion *motion);

/* Before the first tick there is no smoothing: what is set holds from the first sample. */
REALTIME void motion_apply(Motion *motion, const Change *change);

/* Moves on by a tick. The result is good until the next call. */
REALTIME const TickState *motion_advance(Motion *motion, const InputStage *input_stage);

REALTIME Master motion_master(const Motion *motion);

/* Whether the master is muted, or on its way there. */
REALTIME bool motion_is_muted(const Motion *motion);
