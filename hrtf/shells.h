/* Measurements sorted into a table, by distance and direction. */
#pragma once

#include "hrtf/measurements.h"

typedef struct {
    Vector *directions; /* each one that was measured, once */
    size_t direction_count;
    size_t count;
    double distances[MAX_SHELLS]; /* the furthest first */
    bool knows_distances;
    /* By shell and then direction; NULL where there is none. Of several it has the furthest. */
    const Measurement **table;
} Shells;

/* Distances that are within 5 % of the next are one shell. With a `most_count` of 1 all are, and it
 * has the distance of the furthest. shells_release() is safe whatever the result. */
bool shells_sort(Shells *shells, const Measurements *measurements, size_t most_count, Error *error);
void shells_release(Shells *shells);

static inline const Measurement *shells_at(const Shells *shells, size_t shell, size_t direction)
{
    return shells->table[shell * shells->direction_count + direction];
}

/* How far apart two are, in one over the distance. */
static inline double shells_separation(const Shells *shells, size_t first, size_t second)
{
    return fabs(1 / shells->distances[first] - 1 / shells->distances[second]);
}

/* The nearest shell to that one that has the direction. */
size_t shells_nearest_with(const Shells *shells, size_t shell, size_t direction);

/* The direction with left and right exchanged, or the same one if that was not measured. */
size_t shells_mirror_of(const Shells *shells, size_t direction);

static inline const Measurement *shells_furthest(const Shells *shells, size_t direction)
{
    return shells_at(shells, shells_nearest_with(shells, 0, direction), direction);
}
