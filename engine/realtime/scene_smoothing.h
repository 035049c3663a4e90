/* Does the parameter smoothing of the whole scene. It holds the scene as it sounds at this moment,
 * with every value ramping to the target that it was last given. It belongs to the audio
 * thread. */
#pragma once

#include "config/scene/change.h"
#include "dsp/graph/graph.h"
#include "engine/telemetry/telemetry.h"

typedef struct SceneSmoothing SceneSmoothing;

/* Everything except the object params must get a value before the first tick. The telemetry
 * must outlive the smoothing. Returns NULL when out of memory. */
SceneSmoothing *scene_smoothing_create(const EngineFormat *format, const ObjectParams *defaults,
                                       Telemetry *telemetry);
void scene_smoothing_destroy(SceneSmoothing *smoothing);

/* A change before the first tick is not smoothed. Unless it is a glide, it holds from the first
 * sample. */
REALTIME void scene_smoothing_apply(SceneSmoothing *smoothing, const Change *change);

/* Advances everything by one tick. The result is valid until the next call. */
REALTIME const TickState *scene_smoothing_advance(SceneSmoothing *smoothing,
                                                  const InputStage *input_stage);

REALTIME Master scene_smoothing_master(const SceneSmoothing *smoothing);

/* Returns true if the master is muted, or is fading to mute. */
REALTIME bool scene_smoothing_is_muted(const SceneSmoothing *smoothing);
