#include "hrtf/crosstalk/plant.h"

#include <float.h>

#include "dsp/kernels/dispatch.h"
#include "hrtf/shells.h"
#include "soundfile/fir_resample.h"

/* Neighbouring measurements are aligned in time by their content below this frequency. */
static const double aligning_hz = 8000;
/* The measuring loudspeaker smears the bass in time. Its phase is corrected fully below the first
 * frequency, and less and less up to the second. */
static const double smeared_below_hz = 200;
static const double clean_above_hz = 600;

enum {
    PATHS_PER_PAIR = EAR_COUNT * EAR_COUNT
};

typedef struct {
    Analyser *analyser;
    const Measurements *measurements;
    const HrtfSet *hrtf;
    Shells shells; /* Its directions are the real vertices of the HRTF set's mesh. */
    Levels weights;
    Bin *first, *other;
    float *hrtf_power; /* Sums the power spectra of all paths, as the HRTF set has them. */
    float *samples;
} PlantBuilder;

static void delay(const Analyser *analyser, Bin *spectrum, double seconds)
{
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        const double cycles = remainder(analyser_frequency(analyser, bin) * seconds, 1);
        spectrum[bin] *= cexpf(-I * (float)(2 * M_PI * cycles));
    }
}

/* Computes the spectrum of one measured response, with its onset moved to time zero. Sets `seconds`
 * to the original time of the onset. */
static bool transform(PlantBuilder *builder, size_t direction, size_t ear, Bin *spectrum,
                      double *seconds, Error *error)
{
    const Measurements *measurements = builder->measurements;
    const Measurement *measurement = shells_furthest(&builder->shells, direction);
    Analyser *analyser = builder->analyser;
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

/* Aligns the weighted measurements in time with the first of them, and mixes them into `path`. Sets
 * `seconds` to their mean delay. */
static bool mix_path(PlantBuilder *builder, size_t ear, Bin *path, double *seconds, Error *error)
{
    Analyser *analyser = builder->analyser;
    *seconds = 0;
    for (size_t i = 0; i < builder->weights.used_count; i++) {
        const uint32_t direction = builder->weights.used[i];
        const float weight = builder->weights.level[direction];
        Bin *spectrum = i == 0 ? builder->first : builder->other;
        double onset_seconds = 0;
        if (!transform(builder, direction, ear, spectrum, &onset_seconds, error)) {
            return false;
        }
        if (i > 0) {
            const double later =
                analyser_lag(analyser, spectrum, builder->first, aligning_hz, NULL);
            delay(analyser, spectrum, -later);
            onset_seconds += later;
        }
        *seconds += (double)weight * onset_seconds;
        for (size_t bin = 0; bin < analyser->bin_count; bin++) {
            path[bin] += weight * spectrum[bin];
        }
    }
    return true;
}

static void add_hrtf_power(PlantBuilder *builder, const HrtfBlend *blend, size_t ear)
{
    Analyser *analyser = builder->analyser;
    memset(builder->samples, 0, analyser->size * sizeof(float));
    hrtf_read_response(builder->hrtf, ear, blend, builder->samples, analyser->size);
    analyser_transform(analyser, builder->samples, analyser->size, builder->other);
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        builder->hrtf_power[bin] += power_of(builder->other[bin]);
    }
}

static HrtfBlend set_weights(PlantBuilder *builder, Vector direction)
{
    const Mesh *mesh = builder->hrtf->mesh;
    uint32_t triangle = 0;
    const HrtfBlend blend = hrtf_blend_of(mesh_locate(mesh, direction, &triangle));
    levels_clear(&builder->weights);
    hrtf_blend_to_real_vertices(&blend, mesh, &builder->weights);
    return blend;
}

static bool build_paths(PlantBuilder *builder, const Bus *plant, const SpeakerPairs *pairs,
                        Error *error)
{
    double seconds[MAX_PAIRS * PATHS_PER_PAIR] = {0};
    double earliest = HUGE_VAL;
    for (size_t path = 0; path < plant->channel_count; path++) {
        const size_t ear = path / EAR_COUNT % EAR_COUNT;
        const HrtfBlend blend =
            set_weights(builder, pairs->all[path / PATHS_PER_PAIR].directions[path % EAR_COUNT]);
        if (!mix_path(builder, ear, (Bin *)bus_channel(plant, path), &seconds[path], error)) {
            return false;
        }
        add_hrtf_power(builder, &blend, ear);
        earliest = fmin(earliest, seconds[path]);
    }
    for (size_t path = 0; path < plant->channel_count; path++) {
        delay(builder->analyser, (Bin *)bus_channel(plant, path), seconds[path] - earliest);
    }
    return true;
}

static void multiply_all(const Bus *plant, size_t bin, Bin factor)
{
    for (size_t path = 0; path < plant->channel_count; path++) {
        ((Bin *)bus_channel(plant, path))[bin] *= factor;
    }
}

static void match_magnitude(PlantBuilder *builder, const Bus *plant)
{
    /* This floor of -80 dB limits the boost above the file's bandwidth, where there is no
     * signal. */
    const float floor_ratio = 1e-8F;
    Analyser *analyser = builder->analyser;
    float *power = builder->samples;
    memset(power, 0, analyser->bin_count * sizeof(float));
    for (size_t path = 0; path < plant->channel_count; path++) {
        for (size_t bin = 0; bin < analyser->bin_count; bin++) {
            power[bin] += power_of(((Bin *)bus_channel(plant, path))[bin]);
        }
    }
    const float least = floor_ratio * scalar_kernels.peak(power, analyser->bin_count) + FLT_MIN;
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        power[bin] = builder->hrtf_power[bin] / (power[bin] + least);
    }
    analyser_minimum_phase(analyser, power, builder->first);
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        multiply_all(plant, bin, builder->first[bin]);
    }
}

/* Removes the phase shift that all paths share in the bass. The phase is unwrapped downward, from a
 * frequency where it is still reliable. */
static void correct_bass_phase(const Analyser *analyser, const Bus *plant)
{
    float phase = 0;
    for (size_t bin = (size_t)(clean_above_hz / analyser_frequency(analyser, 1)); bin-- > 0;) {
        Bin sum = 0;
        for (size_t path = 0; path < plant->channel_count; path++) {
            sum += ((Bin *)bus_channel(plant, path))[bin];
        }
        phase += cargf(sum * cexpf(-I * phase));
        const float amount =
            1 - smooth_rise(analyser_frequency(analyser, bin), smeared_below_hz, clean_above_hz);
        multiply_all(plant, bin, cexpf(-I * amount * phase));
    }
}

bool plant_build(Bus *plant, Analyser *analyser, const Measurements *measurements,
                 const HrtfSet *hrtf, const SpeakerPairs *pairs, Error *error)
{
    PlantBuilder builder = {
        .analyser = analyser,
        .measurements = measurements,
        .hrtf = hrtf,
        .first = ALLOCATE(Bin, analyser->bin_count),
        .other = ALLOCATE(Bin, analyser->bin_count),
        .hrtf_power = ALLOCATE(float, analyser->bin_count),
        .samples = ALLOCATE(float, analyser->size),
    };
    const bool has_memory =
        bus_allocate(plant, pairs->count * PATHS_PER_PAIR, fft_spectrum_floats(analyser->size)) &&
        levels_allocate(&builder.weights, hrtf->mesh->vertex_count) && builder.first != NULL &&
        builder.other != NULL && builder.hrtf_power != NULL && builder.samples != NULL;
    const bool is_built = (has_memory || FAIL(error, OUT_OF_MEMORY)) &&
                          shells_sort(&builder.shells, measurements, 1, error) &&
                          build_paths(&builder, plant, pairs, error);
    if (is_built) {
        match_magnitude(&builder, plant);
        correct_bass_phase(analyser, plant);
    }
    shells_release(&builder.shells);
    levels_release(&builder.weights);
    free(builder.first);
    free(builder.other);
    free(builder.hrtf_power);
    free(builder.samples);
    return is_built;
}
