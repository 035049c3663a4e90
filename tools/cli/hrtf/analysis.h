/* What `recinto hrtf` finds out about a set. It is measured on the head that would play. */
#pragma once

#include "hrtf/shells.h"

enum {
    ANALYSIS_RATE = 48000,
    /* Round the horizon from behind, in steps of 5 degrees; and likewise up the front. */
    ANALYSIS_AZIMUTHS = 73,
    ANALYSIS_ELEVATIONS = 37,
    /* Twelve to the octave. */
    ANALYSIS_BANDS = 85,
};

#define ANALYSIS_STEP_DEG 5.0
#define ANALYSIS_LOWEST_HZ 125.0

typedef struct {
    double db[ANALYSIS_BANDS];
} Spectrum;

/* All zeros is none. */
typedef struct {
    const char *name;
    Measurements measurements;
    Shells shells;
    double widest_gap_deg; /* the furthest that any direction is from a measured one */
    /* With the set's own level and colour. */
    Spectrum diffuse;
    Spectrum front[EAR_COUNT];
    /* At the left ear, against the diffuse field. */
    Spectrum by_azimuth[ANALYSIS_AZIMUTHS];
    Spectrum by_elevation[ANALYSIS_ELEVATIONS];
    double lag_microseconds[ANALYSIS_AZIMUTHS]; /* of the left ear */
} HrtfAnalysis;

static inline double band_frequency(double band)
{
    return ANALYSIS_LOWEST_HZ * exp2(band / 12);
}

/* hrtf_analysis_release() is safe whatever the result. */
bool hrtf_analysis_run(HrtfAnalysis *analysis, const char *name, Error *error);
void hrtf_analysis_release(HrtfAnalysis *analysis);

void hrtf_analysis_print(const HrtfAnalysis *analysis);
bool hrtf_analysis_draw(const HrtfAnalysis *analysis, const char *file_path, Error *error);
