/* The sources as soloists, and those of them that are awake. One that is not costs nothing. */
#pragma once

#include "engine/automation/animated_source.h"

typedef struct {
    AnimatedSource *each;
    size_t count;
    /* By rising number, so that the order of the settings has no bearing on the sound. */
    AnimatedSource **awake;
    size_t awake_count;
    bool *is_awake; /* once anything has been set of it, or it has been given a grain */
} AnimatedSourceList;

/* False when out of memory; source_list_release() is safe either way. The sources must outlive it.
 */
bool source_list_allocate(AnimatedSourceList *source_list, SourceSmoothing *sources, size_t count,
                          const ObjectParams *defaults);
void source_list_release(AnimatedSourceList *source_list);

REALTIME AnimatedSource *source_list_wake(AnimatedSourceList *source_list, size_t source);

/* Starts a tick: tells the sources that play voices of their makers' grains and solos. */
REALTIME void source_list_update_voices(AnimatedSourceList *source_list,
                                        const InputStage *input_stage);

/* Takes from a fragmenter the voices that are another's for as long as that one uses them. */
REALTIME void source_list_drop_busy_voices(const AnimatedSourceList *source_list,
                                           const AnimatedSource *owner, GrainSettings *grains);
