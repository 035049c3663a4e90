#include <stdio.h>

#include "base/bounds.h"
#include "base/text.h"
#include "tools/cli/hrtf/portrait.h"

#define LABEL "%-18s"

static void print_counts(const Portrait *portrait)
{
    const Shells *shells = &portrait->shells;
    size_t used = 0;
    for (size_t i = 0; i < shells->count * shells->direction_count; i++) {
        used += shells->table[i] != NULL ? 1 : 0;
    }
    printf(LABEL "%zu", "measurements", portrait->measurements.count);
    if (used < portrait->measurements.count) {
        printf("; duplicates left out: %zu", portrait->measurements.count - used);
    }
    printf("\n" LABEL "%zu\n" LABEL, "directions", shells->direction_count, "distances");
    for (size_t shell = shells->count; shell-- > 0 && shells->knows_distances;) {
        printf("%.3g%s", shells->distances[shell], shell > 0 ? ", " : " m\n");
    }
    if (!shells->knows_distances) {
        puts("not given");
    }
}

static void print_coverage(const Portrait *portrait)
{
    double lowest = 90;
    double highest = -90;
    for (size_t i = 0; i < portrait->shells.direction_count; i++) {
        const double elevation_deg = 90 - vector_angle_deg(portrait->shells.directions[i], UP);
        lowest = fmin(lowest, elevation_deg);
        highest = fmax(highest, elevation_deg);
    }
    printf(LABEL "%ld to %ld°\n", "elevations", lround(lowest), lround(highest));
    printf(LABEL "%.0f° from the nearest measurement\n", "widest gap", portrait->widest_gap_deg);
}

static void print_delays(const Portrait *portrait)
{
    bool is_stored = false;
    for (size_t i = 0; i < portrait->measurements.count; i++) {
        is_stored = is_stored || measurement_lag(&portrait->measurements.all[i]) != 0;
    }
    const size_t left = (size_t)(90 / PORTRAIT_STEP_DEG);
    const size_t right = (size_t)(270 / PORTRAIT_STEP_DEG);
    printf(LABEL "%ld µs from the left, %ld µs from the right%s\n", "interaural delay",
           -lround(portrait->lag_microseconds[left]), lround(portrait->lag_microseconds[right]),
           is_stored ? "; kept beside the responses" : "");
}

void portrait_print(const Portrait *portrait)
{
    const Measurements *measurements = &portrait->measurements;
    char name[4 * TEXT_SIZE];
    text_escape(name, sizeof name, portrait->name, "");
    printf(LABEL "%s\n", "set", name);
    printf(LABEL "%s%s\n", "format", measurements->format,
           measurements->kind == SET_ROOM ? ", with a room" : "");
    printf(LABEL "%zu frames at %g Hz, %.1f ms\n", "responses", measurements->response_frames,
           measurements->sample_rate,
           1000 * (double)measurements->response_frames / measurements->sample_rate);
    print_counts(portrait);
    print_coverage(portrait);
    print_delays(portrait);
    double power = 0;
    for (size_t band = 0; band < PORTRAIT_BANDS; band++) {
        power += EAR_COUNT * pow(10, portrait->diffuse.db[band] / 10) / PORTRAIT_BANDS;
    }
    printf(LABEL "%+.1f dB with /binaural/eq none\n", "level", 10 * log10(power));
}
