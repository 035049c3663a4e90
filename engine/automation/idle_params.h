/* A cue that brings in a mapping or an insert must not have it sweep from settings that were never
 * heard. So the dials of one that is not in use do not glide. */
#pragma once

#include "engine/automation/animated_object.h"
#include "engine/automation/mapping.h"

/* As of the last tick. All zeros has nothing in use. */
typedef struct {
    bool had_insert[INSERT_END];
    double last_grain_form;
} IdleParams;

/* Before the performer advances. In the engine's first tick a glide is meant, and goes on. */
REALTIME void idle_params_settle(IdleParams *idle_params, AnimatedObject *object,
                                 const Mapping mappings[MAPPING_COUNT], bool is_first);
