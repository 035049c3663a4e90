/* What playing a score or cues on a copy of the scene shows: its mistakes, and its needs. */
#pragma once

#include "config/scene/capacity.h"
#include "config/scene/scene.h"

/* All zeros before it starts. */
typedef struct {
    size_t most_outputs;  /* of any layout that it changes to */
    size_t highest_order; /* of the Ambisonic bus */
    Capacity capacity;
    bool has_ears; /* at any time */
    bool has_files;
} DryRun;

/* The copy, and what is known of it. */
typedef struct {
    Scene scene;
    Outbox outbox;
    RigConfig checked_rig_config;
    uint32_t checked_stream_id;
    Change changes[OUTBOX_CAPACITY(MAX_SOURCES)];
} DryRunScene;

/* NULL when out of memory. */
DryRunScene *dry_run_scene_create(const Scene *scene);
void dry_run_scene_destroy(DryRunScene *copy);

/* Call after each group of lines that take effect together. */
bool dry_run_check_step(DryRun *dry_run, DryRunScene *copy, Error *error);
