/* An animated source is a source that automation acts on. Its position goes through these stages,
 * and each stage works on the result of the one before:
 *
 *   own position or trajectory -> spiral -> group -> arm -> mappings -> grain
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
    Vector ungrouped_position; /* This is the position in this tick, before the group acts. */
    Vector position;           /* This is the final position of the last tick. */

    /* These fields are used when the source plays a harmony voice or a grain. The owner of that
     * insert is another source, or this source itself. */
    double owner_solo;
    const struct AnimatedSource *grain_owner; /* This is NULL if the source plays no grain. */
    bool had_grain;                           /* The source played a grain in the last tick. */
    bool has_new_grain;
    Vector grain;
    /* When the source owns a granular insert, these are the grains that its voices were last moved
     * to. */
    GrainPosition sent_grains[MAX_GRAIN_VOICES];
} AnimatedSource;

/* Holds what is the same for all sources in one tick. */
typedef struct {
    const InputStage *input_stage;
    double tick_seconds;
    bool is_first;
    Vector listener;
    /* The mappings of each source in turn may change these two fields. */
    Vector room_size;
    double room_scale;
} TickContext;

/* Does the first half of a tick. Call this for every source before any animated_source_finish(),
 * because a group needs the positions of all its members. */
REALTIME void animated_source_advance(AnimatedSource *animated, const TickContext *tick);

/* Does the second half of a tick. It moves the emitter, and fills in the settings of the source
 * processor. */
REALTIME void animated_source_finish(AnimatedSource *animated, TickContext *tick, Emitter *emitter,
                                     ProcessorSettings *processor_settings);
