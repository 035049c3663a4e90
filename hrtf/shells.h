/* Sorts HRIR measurements into a table by distance and direction. A shell is the group of
 * measurements at one distance. */
#pragma once

#include "hrtf/measurements.h"

typedef struct {
    Vector *directions; /* Lists each measured direction once. */
    size_t direction_count;
    size_t count;
    double distances[MAX_SHELLS]; /* These are in metres, with the furthest shell first. */
    bool knows_distances;
    /* The indices are the shell and then the direction. A cell is NULL if nothing was measured
     * there. If several measurements fall in one cell, it holds the furthest. */
    const Measurement **table;
} Shells;

/* Fills the table. Distances that are within 5 % of the next distance form one shell. If
 * `max_count` is 1, all measurements form one shell, which gets the distance of the furthest
 * group. Call shells_release() whether it succeeds or not. */
bool shells_sort(Shells *shells, const Measurements *measurements, size_t max_count, Error *error);
void shells_release(Shells *shells);

static inline const Measurement *shells_at(const Shells *shells, size_t shell, size_t direction)
{
    return shells->table[shell * shells->direction_count + direction];
}

/* Returns how far apart two shells are, in 1 / distance. */
static inline double shells_separation(const Shells *shells, size_t first, size_t second)
{
    return fabs(1 / shells->distances[first] - 1 / shells->distances[second]);
}

/* Returns the shell nearest to `shell` that has a measurement in `direction`. */
size_t shells_nearest_with(const Shells *shells, size_t shell, size_t direction);

/* Returns the direction with left and right swapped, or `direction` itself if its mirror image was
 * not measured. */
size_t shells_mirror_of(const Shells *shells, size_t direction);

static inline const Measurement *shells_furthest(const Shells *shells, size_t direction)
{
    return shells_at(shells, shells_nearest_with(shells, 0, direction), direction);
}
