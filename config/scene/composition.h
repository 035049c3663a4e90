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
    Dials dials;
    /* Rises with each setting of a dial that the audio thread runs on, so that no older report of
     * it is taken for the newest. */
    uint32_t stamp;

    /* A path has one or the other. */
    Points points;
    char file[TEXT_SIZE];
    double keyframes_reach[2]; /* how far from the centre either can lead, for each Form */

    /* The most that it has asked for, as in demand.h: a glide may start from any of that. */
    float demanded[3];

    /* Of a group. */
    Position centre;
    double members[MAX_MEMBERS]; /* sources from 1, and then zeros */
} Composition;

typedef struct {
    bool is_open[MAX_PERFORMERS];
    Composition blank;
    Composition each[MAX_PERFORMERS];
} Compositions;

static inline const Composition *composition_of(const Compositions *all, size_t performer)
{
    return all->is_open[performer] ? &all->each[performer] : &all->blank;
}

Composition *composition_open(Compositions *all, size_t performer);

void compositions_copy(Compositions *zeros, const Compositions *all);

/* Puts every open one back to its defaults, and tells no one: it is for a copy of the scene. */
void compositions_reset(Compositions *all);
