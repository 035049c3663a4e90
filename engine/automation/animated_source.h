/* A source that is composed with. Each of these works on what the one before has given:
 *
 *   its position, or its path -> the spiral -> its group -> its arm -> its mappings -> a grain
 */
#pragma once

#include "dsp/graph/input_stage.h"
#include "engine/automation/group.h"
#include "engine/automation/idle_params.h"
#include "engine/automation/spiral.h"
#include "engine/smoothing/source_smoothing.h"

typedef struct AnimatedSource {
    AnimatedObject object;
    const SourceSmoothing *smoothing;
    bool has_position;

    Spiral spiral;
    Membership membership;
    Mapping mappings[MAPPING_COUNT];
    IdleParams idle_params;
    JumpSmoother jump_smoother;
    Vector ungrouped_position; /* in this tick, before its group */
    Vector position;           /* in the last */

    /* As another's voice, or its own. */
    double owner_solo;
    const struct AnimatedSource *grain_owner; /* NULL for none */
    bool had_grain;                           /* in the last tick */
    bool has_new_grain;
    Vector grain;
    /* As a maker: the grain that each of its voices was last sent to. */
    GrainPlace sent_grains[MAX_GRAIN_VOICES];
} AnimatedSource;

/* What is the same for all sources in a tick. */
typedef struct {
    const InputStage *input_stage;
    double tick_seconds;
    bool is_first;
    Vector listener;
    /* As the mappings so far have left them. */
    Vector room_size;
    double room_scale;
} TickContext;

/* Before the groups place their members. */
REALTIME void animated_source_advance(AnimatedSource *animated, const TickContext *tick);

/* After that. Moves the emitter, and says what is to be done to the sound. */
REALTIME void animated_source_finish(AnimatedSource *animated, TickContext *tick, Emitter *emitter,
                                     ProcessorSettings *processor_settings);
