/* The source list holds an AnimatedSource for every source, and lists those that are awake. A
 * source that is not awake costs nothing. */
#pragma once

#include "engine/automation/animated_source.h"

typedef struct {
    AnimatedSource *each;
    size_t count;
    /* These are sorted by source number, so that the order of the settings does not affect the
     * sound. */
    AnimatedSource **awake;
    size_t awake_count;
    /* A source wakes once any of its automation has been set, or it has been given a grain. */
    bool *is_awake;
} AnimatedSourceList;

/* Returns false when out of memory. Call source_list_release() in either case. The sources must
 * outlive the list. */
bool source_list_allocate(AnimatedSourceList *source_list, SourceSmoothing *sources, size_t count,
                          const ObjectParams *defaults);
void source_list_release(AnimatedSourceList *source_list);

REALTIME AnimatedSource *source_list_wake(AnimatedSourceList *source_list, size_t source);

/* Call this at the start of each tick. Each source that plays a voice of an insert gets its grain
 * and the solo of the insert's owner. */
REALTIME void source_list_update_voices(AnimatedSourceList *source_list,
                                        const InputStage *input_stage);

/* Removes from a granular insert's settings the voices that another source's granular insert is
 * using at the moment. */
REALTIME void source_list_drop_busy_voices(const AnimatedSourceList *source_list,
                                           const AnimatedSource *owner, GrainSettings *grains);
