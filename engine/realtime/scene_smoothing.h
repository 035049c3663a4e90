/* The scene as it sounds at this moment: every control on its way to the value it was last given.
 * It belongs to the audio thread. */
#pragma once

#include "config/scene/change.h"
#include "dsp/graph/graph.h"
#include "engine/telemetry/telemetry.h"

typedef struct SceneSmoothing SceneSmoothing;

/* Every control but the dials must be given a value before the first tick. The telemetry must
 * outlive it. NULL when out of memory. */
SceneSmoothing *scene_smoothing_create(const Format *format, const ObjectParams *defaults,
                                       Telemetry *telemetry);
void scene_smoothing_destroy(SceneSmoothing *smoothing);

/* Before the first tick there is no smoothing: what is set holds from the first sample. */
REALTIME void scene_smoothing_apply(SceneSmoothing *smoothing, const Change *change);

/* Moves on by a tick. The result is good until the next call. */
REALTIME const TickState *scene_smoothing_advance(SceneSmoothing *smoothing,
                                                  const InputStage *input_stage);

REALTIME Master scene_smoothing_master(const SceneSmoothing *smoothing);

/* Whether the master is muted, or on its way there. */
REALTIME bool scene_smoothing_is_muted(const SceneSmoothing *smoothing);
