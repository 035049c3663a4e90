/* Stops the parameters of an unused mapping or insert from gliding. Otherwise a cue that turns on a
 * mapping or an insert would make it sweep from settings that were never heard. */
#pragma once

#include "engine/automation/animated_object.h"
#include "engine/automation/mapping.h"

/* Records what was in use in the last tick. A zeroed struct has nothing in use. */
typedef struct {
    bool had_insert[INSERT_END];
    double last_grain_form;
} IdleParams;

/* Call this before animated_object_advance(). In the engine's first tick (`is_first`) a glide is
 * intended, so it continues. */
REALTIME void idle_params_settle(IdleParams *idle_params, AnimatedObject *object,
                                 const Mapping mappings[MAPPING_COUNT], bool is_first);
