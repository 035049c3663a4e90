/* A scene object holds the automation and processing of one source or group: its trajectory, arm,
 * follower and inserts.
 *
 * Most sources use none of these, so a scene object is opened only when one of its parameters is
 * first set. Until then it reads as the scene's `blank` object, which holds the defaults, and it is
 * not saved, copied or dumped. */
#pragma once

#include "config/scene/change.h"

enum {
    MAX_POINTS = 64,
    NUMBERS_PER_POINT = 4,
    MAX_MEMBERS = 64,
};

typedef struct {
    double numbers[MAX_POINTS * NUMBERS_PER_POINT];
    size_t count; /* Counts the numbers, not the points. */
} TrajectoryPoints;

typedef struct {
    ObjectParams params;
    /* Increases with each setting of a parameter that advances by itself on the audio thread. This
     * keeps an older progress report from being mistaken for the newest value. */
    uint32_t stamp;

    /* A trajectory has either points or a file. */
    TrajectoryPoints points;
    char file[TEXT_SIZE];
    /* For each CoordinateForm, this is how far from the centre the points or the file can lead. */
    double keyframes_reach[2];

    CapacityRequest last_request;

    /* Only a group uses these fields. */
    Position centre;
    double members[MAX_MEMBERS]; /* Holds source numbers, from 1, followed by zeros. */
} SceneObject;

typedef struct {
    bool is_open[MAX_OBJECTS];
    SceneObject blank;
    SceneObject each[MAX_OBJECTS];
} SceneObjects;

static inline const SceneObject *scene_object_of(const SceneObjects *all, size_t object_index)
{
    return all->is_open[object_index] ? &all->each[object_index] : &all->blank;
}

SceneObject *scene_object_open(SceneObjects *all, size_t object_index);

/* `copy` must be zeroed. */
void scene_objects_copy(SceneObjects *copy, const SceneObjects *all);

/* Resets every open object to its defaults. No changes are posted, so use this only on a copy of
 * the scene. */
void scene_objects_reset(SceneObjects *all);
