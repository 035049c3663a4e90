/* Prints the analysis of an HRTF set as text. */
#include <stdio.h>

#include "base/bounds.h"
#include "base/text.h"
#include "tools/cli/hrtf/analysis.h"

#define LABEL "%-18s"

static void print_counts(const HrtfAnalysis *analysis)
{
    const Shells *shells = &analysis->shells;
    size_t used = 0;
    for (size_t i = 0; i < shells->count * shells->direction_count; i++) {
        used += shells->table[i] != NULL ? 1 : 0;
    }
    printf(LABEL "%zu", "measurements", analysis->measurements.count);
    if (used < analysis->measurements.count) {
        printf("; duplicates left out: %zu", analysis->measurements.count - used);
    }
    printf("\n" LABEL "%zu\n" LABEL, "directions", shells->direction_count, "distances");
    for (size_t shell = shells->count; shell-- > 0 && shells->knows_distances;) {
        printf("%.3g%s", shells->distances[shell], shell > 0 ? ", " : " m\n");
    }
    if (!shells->knows_distances) {
        puts("not given");
    }
}

static void print_coverage(const HrtfAnalysis *analysis)
{
    double lowest = 90;
    double highest = -90;
    for (size_t i = 0; i < analysis->shells.direction_count; i++) {
        const double elevation_deg = 90 - vector_angle_deg(analysis->shells.directions[i], UP);
        lowest = fmin(lowest, elevation_deg);
        highest = fmax(highest, elevation_deg);
    }
    printf(LABEL "%ld to %ld°\n", "elevations", lround(lowest), lround(highest));
    printf(LABEL "%.0f° from the nearest measurement\n", "widest gap", analysis->widest_gap_deg);
}

static void print_delays(const HrtfAnalysis *analysis)
{
    bool is_stored = false;
    for (size_t i = 0; i < analysis->measurements.count; i++) {
        is_stored = is_stored || measurement_lag(&analysis->measurements.all[i]) != 0;
    }
    const size_t left = (size_t)(90 / ANALYSIS_STEP_DEG);
    const size_t right = (size_t)(270 / ANALYSIS_STEP_DEG);
    printf(LABEL "%ld µs from the left, %ld µs from the right%s\n", "interaural delay",
           -lround(analysis->lag_microseconds[left]), lround(analysis->lag_microseconds[right]),
           is_stored ? "; kept beside the responses" : "");
}

void hrtf_analysis_print(const HrtfAnalysis *analysis)
{
    const Measurements *measurements = &analysis->measurements;
    char name[4 * TEXT_SIZE];
    text_escape(name, sizeof name, analysis->name, "");
    printf(LABEL "%s\n", "set", name);
    printf(LABEL "%s%s\n", "format", measurements->format,
           measurements->kind == SET_ROOM ? ", with a room" : "");
    printf(LABEL "%zu frames at %g Hz, %.1f ms\n", "responses", measurements->response_frames,
           measurements->sample_rate,
           1000 * (double)measurements->response_frames / measurements->sample_rate);
    print_counts(analysis);
    print_coverage(analysis);
    print_delays(analysis);
    double power = 0;
    for (size_t band = 0; band < ANALYSIS_BANDS; band++) {
        power += EAR_COUNT * pow(10, analysis->diffuse.db[band] / 10) / ANALYSIS_BANDS;
    }
    printf(LABEL "%+.1f dB with /binaural/eq none\n", "level", 10 * log10(power));
}
