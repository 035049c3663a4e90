/* A source that is composed with. Each of these works on what the one before has given:
 *
 *   its position, or its path -> the spiral -> its group -> its arm -> its mappings -> a grain
 */
#pragma once

#include "dsp/graph/input_stage.h"
#include "engine/automation/group.h"
#include "engine/automation/idleness.h"
#include "engine/automation/spiral.h"
#include "engine/smoothing/source_motion.h"

typedef struct Soloist {
    Performer performer;
    const SourceMotion *motion;
    bool has_been_placed;

    Spiral spiral;
    Membership membership;
    Mapping mappings[MAPPING_COUNT];
    Idleness idleness;
    Bridge bridge;
    Vector alone;    /* in this tick, before its group */
    Vector position; /* in the last */

    /* As another's voice, or its own. */
    double makers_solo;
    const struct Soloist *grain_maker; /* NULL for none */
    bool had_grain;                    /* in the last tick */
    bool has_new_grain;
    Vector grain;
    /* As a maker: the grain that each of its voices was last sent to. */
    GrainPlace sent_grains[MAX_GRAIN_VOICES];
} Soloist;

/* What is the same for all sources in a tick. */
typedef struct {
    const InputStage *input_stage;
    double tick_seconds;
    bool is_first;
    Vector listener;
    /* As the mappings so far have left them. */
    Vector room_size;
    double room_scale;
} Round;

/* Before the groups place their members. */
REALTIME void soloist_advance(Soloist *soloist, const Round *round);

/* After that. Moves the emitter, and says what is to be done to the sound. */
REALTIME void soloist_finish(Soloist *soloist, Round *round, Emitter *emitter,
                             ProcessorSettings *processor_settings);
