#include "hrtf/shells.h"

#include "base/bounds.h"
#include "base/numbers.h"

static const double min_ratio = 1.05;
/* A distance below this counts as unknown. Some files give a distance of 0, and no loudspeaker
 * stands inside a head. */
static const double min_distance = 0.05;

/* Groups the sorted distances, starting from the furthest, and fills in the lowest and the median
 * distance of each group. Returns the number of groups, or MAX_SHELLS + 1 if there are too many. */
static size_t group_distances(const double *sorted, size_t count, double ratio, double *lowest,
                              double *medians)
{
    size_t groups = 0;
    for (size_t end = count; end > 0; groups++) {
        size_t first = end - 1;
        while (first > 0 && sorted[first - 1] * ratio > sorted[first]) {
            first--;
        }
        if (groups == MAX_SHELLS) {
            return groups + 1;
        }
        lowest[groups] = sorted[first];
        medians[groups] = sorted[(first + end) / 2];
        end = first;
    }
    return groups;
}

static bool find_distances(Shells *shells, const Measurements *measurements, size_t max_count,
                           double *lowest)
{
    double *sorted = ALLOCATE(double, measurements->count);
    if (sorted == NULL) {
        return false;
    }
    for (size_t i = 0; i < measurements->count; i++) {
        sorted[i] = measurements->all[i].distance;
    }
    qsort(sorted, measurements->count, sizeof(double), compare_numbers);
    shells->knows_distances = sorted[0] >= min_distance;
    shells->count = shells->knows_distances ? MAX_SHELLS + 1 : 1;
    shells->distances[0] = NEAR_FIELD_REACH;
    double ratio = min_ratio;
    while (shells->count > MAX_SHELLS) {
        shells->count =
            group_distances(sorted, measurements->count, ratio, lowest, shells->distances);
        ratio *= min_ratio;
    }
    shells->count = smaller(shells->count, max_count);
    free(sorted);
    return true;
}

/* Returns the index of `direction`, or direction_count if it is not in the list. */
static size_t find_direction(const Shells *shells, Vector direction)
{
    size_t same = 0;
    while (same < shells->direction_count &&
           !mesh_directions_coincide(shells->directions[same], direction)) {
        same++;
    }
    return same;
}

static size_t add_direction(Shells *shells, Vector direction)
{
    const size_t same = find_direction(shells, direction);
    if (same == shells->direction_count) {
        shells->directions[shells->direction_count++] = direction;
    }
    return same;
}

static bool fill_table(Shells *shells, const Measurements *measurements, const double *lowest,
                       size_t *indices)
{
    for (size_t i = 0; i < measurements->count; i++) {
        indices[i] = add_direction(shells, measurements->all[i].direction);
    }
    shells->table = ALLOCATE(const Measurement *, (shells->count * shells->direction_count));
    for (size_t i = 0; i < measurements->count && shells->table != NULL; i++) {
        const Measurement *measurement = &measurements->all[i];
        size_t shell = 0;
        while (shell + 1 < shells->count && measurement->distance < lowest[shell]) {
            shell++;
        }
        const Measurement **cell = &shells->table[shell * shells->direction_count + indices[i]];
        if (*cell == NULL || measurement->distance > (*cell)->distance) {
            *cell = measurement;
        }
    }
    return shells->table != NULL;
}

bool shells_sort(Shells *shells, const Measurements *measurements, size_t max_count, Error *error)
{
    *shells = (Shells){.directions = ALLOCATE(Vector, measurements->count)};
    size_t *indices = ALLOCATE(size_t, measurements->count);
    double lowest[MAX_SHELLS] = {0};
    const bool is_sorted = shells->directions != NULL && indices != NULL &&
                           find_distances(shells, measurements, max_count, lowest) &&
                           fill_table(shells, measurements, lowest, indices);
    free(indices);
    return is_sorted || FAIL(error, OUT_OF_MEMORY);
}

void shells_release(Shells *shells)
{
    free(shells->directions);
    free((void *)shells->table);
}

size_t shells_nearest_with(const Shells *shells, size_t shell, size_t direction)
{
    size_t nearest = 0;
    double min_apart = HUGE_VAL;
    for (size_t other = 0; other < shells->count; other++) {
        const double apart = shells_separation(shells, shell, other);
        if (shells_at(shells, other, direction) != NULL && apart < min_apart) {
            nearest = other;
            min_apart = apart;
        }
    }
    return nearest;
}

size_t shells_mirror_of(const Shells *shells, size_t direction)
{
    Vector mirrored = shells->directions[direction];
    mirrored.x = -mirrored.x;
    const size_t found = find_direction(shells, mirrored);
    return found < shells->direction_count ? found : direction;
}
