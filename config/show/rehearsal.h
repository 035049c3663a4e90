/* What playing a score or cues on a copy of the scene shows: its mistakes, and its needs. */
#pragma once

#include "config/scene/needs.h"
#include "config/scene/scene.h"

/* All zeros before it starts. */
typedef struct {
    size_t most_outputs;  /* of any layout that it changes to */
    size_t highest_order; /* of the Ambisonic bus */
    Needs needs;
    bool has_ears; /* at any time */
    bool has_files;
} Rehearsal;

/* The copy, and what is known of it. */
typedef struct {
    Scene scene;
    Outbox outbox;
    Plan checked_plan;
    uint32_t checked_stream_id;
    Change changes[OUTBOX_CAPACITY(MAX_SOURCES)];
} Understudy;

/* NULL when out of memory. */
Understudy *understudy_create(const Scene *scene);
void understudy_destroy(Understudy *understudy);

/* Call after each group of lines that take effect together. */
bool rehearsal_note(Rehearsal *rehearsal, Understudy *understudy, Error *error);
