/* The sources as soloists, and those of them that are awake. One that is not costs nothing. */
#pragma once

#include "engine/automation/soloist.h"

typedef struct {
    Soloist *each;
    size_t count;
    /* By rising number, so that the order of the settings has no bearing on the sound. */
    Soloist **awake;
    size_t awake_count;
    bool *is_awake; /* once anything has been set of it, or it has been given a grain */
} Cast;

/* False when out of memory; cast_release() is safe either way. The sources must outlive it. */
bool cast_allocate(Cast *cast, SourceMotion *sources, size_t count, const Dials *defaults);
void cast_release(Cast *cast);

REALTIME Soloist *cast_wake(Cast *cast, size_t source);

/* Starts a tick: tells the sources that play voices of their makers' grains and solos. */
REALTIME void cast_instruct_voices(Cast *cast, const InputStage *input_stage);

/* Takes from a fragmenter the voices that are another's for as long as that one uses them. */
REALTIME void cast_drop_busy_voices(const Cast *cast, const Soloist *maker, GrainSettings *grains);
