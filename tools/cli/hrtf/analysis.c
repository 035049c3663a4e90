#include "tools/cli/hrtf/analysis.h"

#include "dsp/core/decibels.h"
#include "dsp/kernels/dispatch.h"
#include "dsp/panning/grid.h"
#include "hrtf/analyser.h"
#include "hrtf/files/load.h"
#include "hrtf/prepare.h"

static const double gap_step_deg = 3;

typedef struct {
    HrtfSet *hrtf;
    Analyser analyser;
    float *samples;
    Bin *spectra[EAR_COUNT];
} AnalysisScratch;

/* Returns one ear's level in each band, and leaves that ear's FFT in `scratch->spectra`. */
static Spectrum measure_spectrum(AnalysisScratch *scratch, size_t ear, HrtfBlend blend)
{
    Analyser *analyser = &scratch->analyser;
    memset(scratch->samples, 0, analyser->size * sizeof(float));
    hrtf_read_response(scratch->hrtf, ear, &blend, scratch->samples, analyser->size);
    analyser_transform(analyser, scratch->samples, analyser->size, scratch->spectra[ear]);
    const double bin_hz = analyser_frequency(analyser, 1);
    Spectrum spectrum;
    for (size_t band = 0; band < ANALYSIS_BANDS; band++) {
        const size_t first = (size_t)(band_frequency((double)band - 0.5) / bin_hz);
        const size_t end = (size_t)(band_frequency((double)band + 0.5) / bin_hz) + 1;
        double power = 0;
        for (size_t bin = first; bin < end; bin++) {
            power += (double)power_of(scratch->spectra[ear][bin]);
        }
        spectrum.db[band] = decibels_of(sqrt(power / (double)(end - first)));
    }
    return spectrum;
}

static HrtfBlend blend_for(const HrtfSet *hrtf, double azimuth_deg, double elevation_deg)
{
    uint32_t triangle = 0;
    return hrtf_locate(hrtf, vector_from_polar((Polar){azimuth_deg, elevation_deg, 1}), 1,
                       &triangle);
}

static Spectrum relative_to(Spectrum spectrum, const Spectrum *reference)
{
    for (size_t band = 0; band < ANALYSIS_BANDS; band++) {
        spectrum.db[band] -= reference->db[band];
    }
    return spectrum;
}

/* Returns the ITD, from the spectra that measure_spectrum() last left for the two ears. */
static double lag_seconds(AnalysisScratch *scratch, HrtfBlend blend)
{
    const double seconds = analyser_lag(&scratch->analyser, scratch->spectra[LEFT_EAR],
                                        scratch->spectra[RIGHT_EAR], INTERAURAL_HZ, NULL);
    return seconds + (double)hrtf_lag_frames(scratch->hrtf, &blend) / ANALYSIS_RATE;
}

static void measure_directions(HrtfAnalysis *analysis, AnalysisScratch *scratch)
{
    const HrtfSet *hrtf = scratch->hrtf;
    /* The colour entry holds the power of both ears together, so it is scaled to that of one
     * ear. */
    analysis->diffuse = measure_spectrum(
        scratch, LEFT_EAR, (HrtfBlend){{hrtf_colour_entry(hrtf)}, {(float)M_SQRT1_2}});
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        analysis->front[ear] = measure_spectrum(scratch, ear, blend_for(hrtf, 0, 0));
    }
    for (size_t i = 0; i < ANALYSIS_AZIMUTHS; i++) {
        const HrtfBlend blend = blend_for(hrtf, (double)i * ANALYSIS_STEP_DEG - 180, 0);
        analysis->by_azimuth[i] =
            relative_to(measure_spectrum(scratch, LEFT_EAR, blend), &analysis->diffuse);
        measure_spectrum(scratch, RIGHT_EAR, blend);
        analysis->lag_microseconds[i] = 1e6 * lag_seconds(scratch, blend);
    }
    for (size_t i = 0; i < ANALYSIS_ELEVATIONS; i++) {
        const HrtfBlend blend = blend_for(hrtf, 0, (double)i * ANALYSIS_STEP_DEG - 90);
        analysis->by_elevation[i] =
            relative_to(measure_spectrum(scratch, LEFT_EAR, blend), &analysis->diffuse);
    }
}

static bool analyse_responses(HrtfAnalysis *analysis, HrtfSet *hrtf)
{
    const FilterBank *bank = hrtf->ears[LEFT_EAR];
    AnalysisScratch scratch = {.hrtf = hrtf};
    const bool has_analyser =
        analyser_init(&scratch.analyser, ANALYSIS_RATE, bank->partition_count * bank->tick_frames);
    scratch.samples = ALLOCATE(float, scratch.analyser.size);
    scratch.spectra[LEFT_EAR] = ALLOCATE(Bin, scratch.analyser.bin_count);
    scratch.spectra[RIGHT_EAR] = ALLOCATE(Bin, scratch.analyser.bin_count);
    const bool has_memory = has_analyser && scratch.samples != NULL &&
                            scratch.spectra[LEFT_EAR] != NULL && scratch.spectra[RIGHT_EAR] != NULL;
    if (has_memory) {
        measure_directions(analysis, &scratch);
    }
    analyser_release(&scratch.analyser);
    free(scratch.samples);
    free(scratch.spectra[LEFT_EAR]);
    free(scratch.spectra[RIGHT_EAR]);
    return has_memory;
}

static double gap_deg(const Shells *shells, Vector direction)
{
    double max_cosine = -1;
    for (size_t i = 0; i < shells->direction_count; i++) {
        max_cosine = fmax(max_cosine, vector_dot(direction, shells->directions[i]));
    }
    return degrees(acos(fmin(max_cosine, 1)));
}

/* Searches a grid of directions and the two poles. The grid leaves out the poles, but most sets
 * have their gaps there. */
static bool find_widest_gap(HrtfAnalysis *analysis)
{
    const Shells *shells = &analysis->shells;
    const Grid grid = grid_create(radians(gap_step_deg), false);
    double widest = fmax(gap_deg(shells, UP), gap_deg(shells, vector_scale(UP, -1)));
    for (size_t i = 0; i < grid.count; i++) {
        widest = fmax(widest, gap_deg(shells, grid.points[i].direction));
    }
    analysis->widest_gap_deg = widest;
    free(grid.points);
    return grid.count > 0;
}

bool hrtf_analysis_run(HrtfAnalysis *analysis, const char *name, Error *error)
{
    const EngineFormat format = format_for_inspection(ANALYSIS_RATE);
    const HrtfSetup setup = {&format, EQUALISATION_NONE, .radius = TYPICAL_HEAD_RADIUS};
    Measurements *measurements = &analysis->measurements;
    analysis->name = name;
    if (!measurements_load(measurements, name, (ModelSetup){ANALYSIS_RATE, setup.radius}, error) ||
        !shells_sort(&analysis->shells, measurements, MAX_SHELLS, error)) {
        return false;
    }
    HrtfSet *hrtf = hrtf_prepare(measurements, &setup, error);
    if (hrtf == NULL) {
        return FAIL_AT(error, "%s", name);
    }
    const bool is_analysed = analyse_responses(analysis, hrtf) && find_widest_gap(analysis);
    hrtf_release(hrtf);
    return is_analysed || FAIL(error, OUT_OF_MEMORY);
}

void hrtf_analysis_release(HrtfAnalysis *analysis)
{
    shells_release(&analysis->shells);
    measurements_release(&analysis->measurements);
}
