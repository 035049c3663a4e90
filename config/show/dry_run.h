/* A dry run plays a score or the cues on a copy of the scene, to find their errors and the capacity
 * that they need. */
#pragma once

#include "config/scene/capacity.h"
#include "config/scene/scene.h"

/* Holds the result of a dry run. Start with a zeroed struct. */
typedef struct {
    /* This is the largest output count of any layout that the run changes to. */
    size_t max_outputs;
    /* This is the highest order of the Ambisonic bus. */
    size_t highest_order;
    Capacity capacity;
    bool has_headphone_output; /* This is true if the headphone ports carry sound at any time. */
    bool has_files;
} DryRun;

/* Holds the copy of the scene, and records how much of it has been checked. */
typedef struct {
    Scene scene;
    Outbox outbox;
    RigConfig checked_rig_config;
    uint32_t checked_stream_id;
    Change changes[OUTBOX_CAPACITY(MAX_SOURCES)];
} DryRunScene;

/* Returns NULL when out of memory. */
DryRunScene *dry_run_scene_create(const Scene *scene);
void dry_run_scene_destroy(DryRunScene *copy);

/* Checks the copy and updates `dry_run`. Call this after each cue, and after each group of score
 * lines that take effect together. */
bool dry_run_check_step(DryRun *dry_run, DryRunScene *copy, Error *error);
