/* All that composes with one source or group: its path, arm, follower and inserts.
 *
 * Most sources have none of that, so a composition is opened only when one of its parameters is
 * first set. Until then it reads as the scene's blank one, and is not saved, copied or dumped. */
#pragma once

#include "config/scene/keyframes.h"
#include "config/scene/position.h"

enum {
    MAX_POINTS = 64,
    NUMBERS_PER_POINT = 4,
    MAX_MEMBERS = 64,
};

typedef struct {
    double numbers[MAX_POINTS * NUMBERS_PER_POINT];
    size_t count; /* of numbers */
} Points;

typedef struct {
    ObjectParams params;
    /* Rises with each setting of a dial that the audio thread runs on, so that no older report of
     * it is taken for the newest. */
    uint32_t stamp;

    /* A path has one or the other. */
    Points points;
    char file[TEXT_SIZE];
    double keyframes_reach[2]; /* how far from the centre either can lead, for each Form */

    /* The most that it has asked for, as in demand.h: a glide may start from any of that. */
    float requested_capacity[3];

    /* Of a group. */
    Position centre;
    double members[MAX_MEMBERS]; /* sources from 1, and then zeros */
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

void scene_objects_copy(SceneObjects *copy, const SceneObjects *all);

/* Puts every open one back to its defaults, and tells no one: it is for a copy of the scene. */
void scene_objects_reset(SceneObjects *all);
