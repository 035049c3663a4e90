/* Analyses an HRTF set for `recinto hrtf`: its coverage, its interaural time difference (ITD) and
 * its spectra. The responses are measured on the prepared set, as the engine would play it. */
#pragma once

#include "hrtf/shells.h"

enum {
    ANALYSIS_RATE = 48000,
    /* The azimuths go around the horizon, starting behind the listener, and the elevations go
     * upward in front. Both have steps of 5 degrees. */
    ANALYSIS_AZIMUTHS = 73,
    ANALYSIS_ELEVATIONS = 37,
    /* There are twelve bands in each octave. */
    ANALYSIS_BANDS = 85,
};

#define ANALYSIS_STEP_DEG 5.0
#define ANALYSIS_LOWEST_HZ 125.0

typedef struct {
    double db[ANALYSIS_BANDS];
} Spectrum;

/* A zeroed struct is empty. */
typedef struct {
    const char *name;
    Measurements measurements;
    Shells shells;
    /* This is the largest angle from any direction to the nearest measured direction. */
    double widest_gap_deg;
    /* These spectra keep the set's own level and colouration. */
    Spectrum diffuse;
    Spectrum front[EAR_COUNT];
    /* These spectra are at the left ear, relative to the diffuse-field response. */
    Spectrum by_azimuth[ANALYSIS_AZIMUTHS];
    Spectrum by_elevation[ANALYSIS_ELEVATIONS];
    /* The left ear hears the sound this much later than the right ear. */
    double lag_microseconds[ANALYSIS_AZIMUTHS];
} HrtfAnalysis;

static inline double band_frequency(double band)
{
    return ANALYSIS_LOWEST_HZ * exp2(band / 12);
}

/* Loads and analyses the HRTF set `name`. Call hrtf_analysis_release() whatever the result. */
bool hrtf_analysis_run(HrtfAnalysis *analysis, const char *name, Error *error);
void hrtf_analysis_release(HrtfAnalysis *analysis);

void hrtf_analysis_print(const HrtfAnalysis *analysis);
bool hrtf_analysis_draw(const HrtfAnalysis *analysis, const char *file_path, Error *error);
