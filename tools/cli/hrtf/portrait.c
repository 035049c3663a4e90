#include "tools/cli/hrtf/portrait.h"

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
} Sitting;

static Spectrum listen(Sitting *sitting, size_t ear, HrtfBlend blend)
{
    Analyser *analyser = &sitting->analyser;
    memset(sitting->samples, 0, analyser->size * sizeof(float));
    hrtf_read_response(sitting->hrtf, ear, &blend, sitting->samples, analyser->size);
    analyser_transform(analyser, sitting->samples, analyser->size, sitting->spectra[ear]);
    const double bin_hz = analyser_frequency(analyser, 1);
    Spectrum spectrum;
    for (size_t band = 0; band < PORTRAIT_BANDS; band++) {
        const size_t first = (size_t)(portrait_frequency((double)band - 0.5) / bin_hz);
        const size_t end = (size_t)(portrait_frequency((double)band + 0.5) / bin_hz) + 1;
        double power = 0;
        for (size_t bin = first; bin < end; bin++) {
            power += (double)power_of(sitting->spectra[ear][bin]);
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

static Spectrum against(Spectrum spectrum, const Spectrum *other)
{
    for (size_t band = 0; band < PORTRAIT_BANDS; band++) {
        spectrum.db[band] -= other->db[band];
    }
    return spectrum;
}

/* Of the spectra that were last listened to. */
static double lag_seconds(Sitting *sitting, HrtfBlend blend)
{
    const double seconds = analyser_lag(&sitting->analyser, sitting->spectra[LEFT_EAR],
                                        sitting->spectra[RIGHT_EAR], INTERAURAL_HZ, NULL);
    return seconds + (double)hrtf_lag_frames(sitting->hrtf, &blend) / PORTRAIT_RATE;
}

static void listen_all_round(Portrait *portrait, Sitting *sitting)
{
    const HrtfSet *hrtf = sitting->hrtf;
    /* That entry has the power of both ears. */
    portrait->diffuse =
        listen(sitting, LEFT_EAR, (HrtfBlend){{hrtf_colour_entry(hrtf)}, {(float)M_SQRT1_2}});
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        portrait->front[ear] = listen(sitting, ear, blend_for(hrtf, 0, 0));
    }
    for (size_t i = 0; i < PORTRAIT_AZIMUTHS; i++) {
        const HrtfBlend blend = blend_for(hrtf, (double)i * PORTRAIT_STEP_DEG - 180, 0);
        portrait->round_horizon[i] = against(listen(sitting, LEFT_EAR, blend), &portrait->diffuse);
        listen(sitting, RIGHT_EAR, blend);
        portrait->lag_microseconds[i] = 1e6 * lag_seconds(sitting, blend);
    }
    for (size_t i = 0; i < PORTRAIT_ELEVATIONS; i++) {
        const HrtfBlend blend = blend_for(hrtf, 0, (double)i * PORTRAIT_STEP_DEG - 90);
        portrait->up_front[i] = against(listen(sitting, LEFT_EAR, blend), &portrait->diffuse);
    }
}

static bool sit(Portrait *portrait, HrtfSet *hrtf)
{
    const FilterBank *bank = hrtf->ears[LEFT_EAR];
    Sitting sitting = {.hrtf = hrtf};
    const bool has_analyser =
        analyser_init(&sitting.analyser, PORTRAIT_RATE, bank->partition_count * bank->tick_frames);
    sitting.samples = ALLOCATE(float, sitting.analyser.size);
    sitting.spectra[LEFT_EAR] = ALLOCATE(Bin, sitting.analyser.bin_count);
    sitting.spectra[RIGHT_EAR] = ALLOCATE(Bin, sitting.analyser.bin_count);
    const bool has_memory = has_analyser && sitting.samples != NULL &&
                            sitting.spectra[LEFT_EAR] != NULL && sitting.spectra[RIGHT_EAR] != NULL;
    if (has_memory) {
        listen_all_round(portrait, &sitting);
    }
    analyser_release(&sitting.analyser);
    free(sitting.samples);
    free(sitting.spectra[LEFT_EAR]);
    free(sitting.spectra[RIGHT_EAR]);
    return has_memory;
}

static double gap_deg(const Shells *shells, Vector direction)
{
    double likeness = -1;
    for (size_t i = 0; i < shells->direction_count; i++) {
        likeness = fmax(likeness, vector_dot(direction, shells->directions[i]));
    }
    return degrees(acos(fmin(likeness, 1)));
}

/* The grid leaves out the poles, which is where most sets have their gaps. */
static bool find_widest_gap(Portrait *portrait)
{
    const Shells *shells = &portrait->shells;
    const Grid grid = grid_create(radians(gap_step_deg), false);
    double widest = fmax(gap_deg(shells, UP), gap_deg(shells, vector_scale(UP, -1)));
    for (size_t i = 0; i < grid.count; i++) {
        widest = fmax(widest, gap_deg(shells, grid.points[i].direction));
    }
    portrait->widest_gap_deg = widest;
    free(grid.points);
    return grid.count > 0;
}

bool portrait_take(Portrait *portrait, const char *name, Error *error)
{
    const Format format = format_for_trial(PORTRAIT_RATE);
    const HrtfSetup setup = {&format, EQUALISATION_NONE, .radius = TYPICAL_HEAD_RADIUS};
    Measurements *measurements = &portrait->measurements;
    portrait->name = name;
    if (!measurements_load(measurements, name, (ModelSetup){PORTRAIT_RATE, setup.radius}, error) ||
        !shells_sort(&portrait->shells, measurements, MAX_SHELLS, error)) {
        return false;
    }
    HrtfSet *hrtf = hrtf_prepare(measurements, &setup, error);
    if (hrtf == NULL) {
        return FAIL_AT(error, "%s", name);
    }
    const bool is_taken = sit(portrait, hrtf) && find_widest_gap(portrait);
    hrtf_release(hrtf);
    return is_taken || FAIL(error, OUT_OF_MEMORY);
}

void portrait_release(Portrait *portrait)
{
    shells_release(&portrait->shells);
    measurements_release(&portrait->measurements);
}
