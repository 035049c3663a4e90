#include "hrtf/crosstalk/plant.h"

#include <float.h>

#include "dsp/kernels/dispatch.h"
#include "hrtf/shells.h"
#include "soundfile/fir_resample.h"

/* Neighbouring measurements are lined up by what they have below this. */
static const double aligning_hz = 8000;
/* The measuring loudspeaker smears the bass. That is undone below here, and less so further up. */
static const double smeared_below_hz = 200;
static const double clean_above_hz = 600;

enum {
    PATHS_A_PAIR = EAR_COUNT * EAR_COUNT
};

typedef struct {
    Analyser *analyser;
    const Measurements *measurements;
    const HrtfSet *hrtf;
    Shells shells; /* its directions are the real vertices of the head's mesh */
    Levels weights;
    Bin *first, *other;
    float *heard_power; /* of all paths, as the head has them */
    float *samples;
} Finder;

static void delay(const Analyser *analyser, Bin *spectrum, double seconds)
{
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        const double turns = remainder(analyser_frequency(analyser, bin) * seconds, 1);
        spectrum[bin] *= cexpf(-I * (float)(2 * M_PI * turns));
    }
}

/* The spectrum starts at the onset, and `seconds` is when that is. */
static bool transform(Finder *finder, size_t direction, size_t ear, Bin *spectrum, double *seconds,
                      Error *error)
{
    const Measurements *measurements = finder->measurements;
    const Measurement *measurement = shells_furthest(&finder->shells, direction);
    Analyser *analyser = finder->analyser;
    Fir fir;
    const bool is_copied =
        fir_copy_at_rate(&fir, measurement->responses[ear], measurements->response_frames,
                         measurements->sample_rate, analyser->sample_rate, error);
    if (is_copied) {
        const double onset_seconds =
            (double)measurement_onset(measurements, measurement, ear) / measurements->sample_rate;
        const bool is_resampled = measurements->sample_rate != analyser->sample_rate;
        analyser_transform(analyser, fir.taps, smaller(fir.count, analyser->size), spectrum);
        delay(analyser, spectrum, -onset_seconds - (is_resampled ? RESAMPLING_MARGIN_SECONDS : 0));
        *seconds = onset_seconds + measurement->delay_seconds[ear];
    }
    free(fir.taps);
    return is_copied;
}

/* Mixes the weighted measurements in step with the first. `seconds` is their mean delay. */
static bool mix_path(Finder *finder, size_t ear, Bin *path, double *seconds, Error *error)
{
    Analyser *analyser = finder->analyser;
    *seconds = 0;
    for (size_t i = 0; i < finder->weights.used_count; i++) {
        const uint32_t direction = finder->weights.used[i];
        const float weight = finder->weights.level[direction];
        Bin *spectrum = i == 0 ? finder->first : finder->other;
        double own_seconds = 0;
        if (!transform(finder, direction, ear, spectrum, &own_seconds, error)) {
            return false;
        }
        if (i > 0) {
            const double later = analyser_lag(analyser, spectrum, finder->first, aligning_hz, NULL);
            delay(analyser, spectrum, -later);
            own_seconds += later;
        }
        *seconds += (double)weight * own_seconds;
        for (size_t bin = 0; bin < analyser->bin_count; bin++) {
            path[bin] += weight * spectrum[bin];
        }
    }
    return true;
}

static void add_heard_power(Finder *finder, const HrtfBlend *blend, size_t ear)
{
    Analyser *analyser = finder->analyser;
    memset(finder->samples, 0, analyser->size * sizeof(float));
    hrtf_read_response(finder->hrtf, ear, blend, finder->samples, analyser->size);
    analyser_transform(analyser, finder->samples, analyser->size, finder->other);
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        finder->heard_power[bin] += power_of(finder->other[bin]);
    }
}

static HrtfBlend weigh(Finder *finder, Vector direction)
{
    const Mesh *mesh = finder->hrtf->mesh;
    uint32_t triangle = 0;
    const HrtfBlend blend = hrtf_blend_of(mesh_locate(mesh, direction, &triangle));
    levels_clear(&finder->weights);
    hrtf_blend_to_real_vertices(&blend, mesh, &finder->weights);
    return blend;
}

static bool find_paths(Finder *finder, const Bus *plant, const Pairs *pairs, Error *error)
{
    double seconds[MAX_PAIRS * PATHS_A_PAIR] = {0};
    double earliest = HUGE_VAL;
    for (size_t path = 0; path < plant->channel_count; path++) {
        const size_t ear = path / EAR_COUNT % EAR_COUNT;
        const HrtfBlend blend =
            weigh(finder, pairs->all[path / PATHS_A_PAIR].directions[path % EAR_COUNT]);
        if (!mix_path(finder, ear, (Bin *)bus_channel(plant, path), &seconds[path], error)) {
            return false;
        }
        add_heard_power(finder, &blend, ear);
        earliest = fmin(earliest, seconds[path]);
    }
    for (size_t path = 0; path < plant->channel_count; path++) {
        delay(finder->analyser, (Bin *)bus_channel(plant, path), seconds[path] - earliest);
    }
    return true;
}

static void multiply_all(const Bus *plant, size_t bin, Bin factor)
{
    for (size_t path = 0; path < plant->channel_count; path++) {
        ((Bin *)bus_channel(plant, path))[bin] *= factor;
    }
}

static void match_colour(Finder *finder, const Bus *plant)
{
    /* -80 dB: above the file's own band there is nothing to make louder. */
    const float least_share = 1e-8F;
    Analyser *analyser = finder->analyser;
    float *power = finder->samples;
    memset(power, 0, analyser->bin_count * sizeof(float));
    for (size_t path = 0; path < plant->channel_count; path++) {
        for (size_t bin = 0; bin < analyser->bin_count; bin++) {
            power[bin] += power_of(((Bin *)bus_channel(plant, path))[bin]);
        }
    }
    const float least = least_share * scalar_kernels.peak(power, analyser->bin_count) + FLT_MIN;
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        power[bin] = finder->heard_power[bin] / (power[bin] + least);
    }
    analyser_minimum_phase(analyser, power, finder->first);
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        multiply_all(plant, bin, finder->first[bin]);
    }
}

/* The phase is followed downward, from where it is still sound. */
static void straighten_bass(const Analyser *analyser, const Bus *plant)
{
    float phase = 0;
    for (size_t bin = (size_t)(clean_above_hz / analyser_frequency(analyser, 1)); bin-- > 0;) {
        Bin sum = 0;
        for (size_t path = 0; path < plant->channel_count; path++) {
            sum += ((Bin *)bus_channel(plant, path))[bin];
        }
        phase += cargf(sum * cexpf(-I * phase));
        const float share =
            1 - rise_between(analyser_frequency(analyser, bin), smeared_below_hz, clean_above_hz);
        multiply_all(plant, bin, cexpf(-I * share * phase));
    }
}

bool plant_find(Bus *plant, Analyser *analyser, const Measurements *measurements,
                const HrtfSet *hrtf, const Pairs *pairs, Error *error)
{
    Finder finder = {
        .analyser = analyser,
        .measurements = measurements,
        .hrtf = hrtf,
        .first = ALLOCATE(Bin, analyser->bin_count),
        .other = ALLOCATE(Bin, analyser->bin_count),
        .heard_power = ALLOCATE(float, analyser->bin_count),
        .samples = ALLOCATE(float, analyser->size),
    };
    const bool has_memory =
        bus_allocate(plant, pairs->count * PATHS_A_PAIR, fft_spectrum_floats(analyser->size)) &&
        levels_allocate(&finder.weights, hrtf->mesh->vertex_count) && finder.first != NULL &&
        finder.other != NULL && finder.heard_power != NULL && finder.samples != NULL;
    const bool is_found = (has_memory || FAIL(error, OUT_OF_MEMORY)) &&
                          shells_sort(&finder.shells, measurements, 1, error) &&
                          find_paths(&finder, plant, pairs, error);
    if (is_found) {
        match_colour(&finder, plant);
        straighten_bass(analyser, plant);
    }
    shells_release(&finder.shells);
    levels_release(&finder.weights);
    free(finder.first);
    free(finder.other);
    free(finder.heard_power);
    free(finder.samples);
    return is_found;
}
