/* Builds the entries of an HRTF set from anechoic HRIRs. Each response becomes a minimum-phase
 * filter with the measured magnitude. The delay between the ears is chosen so that the filters and
 * the delay together give the measured interaural time difference (ITD). */
#include "hrtf/diffuse.h"
#include "hrtf/scratch.h"

/* A shell's level is corrected by at most 40 dB, up or down. */
static const double max_shell_gain = 1e4;

typedef struct {
    HrtfScratch *scratch;
    /* Holds the equaliser's power gains at the bins of scratch->measured, or is NULL if the set is
     * not equalised. */
    float *equaliser;
    size_t shell;
    float shell_gain; /* This is a power gain. */
    /* The responses in the scratch were made from this measurement. `lag_seconds` is its measured
     * lag, and `filter_lag_seconds` is the lag of the minimum-phase filters alone. */
    const Measurement *current;
    double lag_seconds, filter_lag_seconds;
} EntryBuilder;

static bool resample_equaliser(EntryBuilder *builder)
{
    const HrtfScratch *scratch = builder->scratch;
    const double step =
        analyser_frequency(&scratch->measured, 1) / analyser_frequency(&scratch->running, 1);
    builder->equaliser = ALLOCATE(float, scratch->measured.bin_count);
    for (size_t bin = 0; bin < scratch->measured.bin_count && builder->equaliser != NULL; bin++) {
        const double nearest =
            fmin(round((double)bin * step), (double)scratch->running.bin_count - 1);
        builder->equaliser[bin] = scratch->equaliser[(size_t)nearest];
    }
    return builder->equaliser != NULL;
}

/* Returns the mean energy of the shell's measurements, each weighted by its area on the sphere. */
static double mean_energy(const HrtfScratch *scratch, size_t shell)
{
    double energy = 0;
    double area = 0;
    for (size_t i = 0; i < scratch->shells.direction_count; i++) {
        const Measurement *measurement = shells_at(&scratch->shells, shell, i);
        if (measurement != NULL) {
            energy += scratch->area_weights[i] *
                      measurement_energy(scratch->measurements, measurement, 0);
            area += scratch->area_weights[i];
        }
    }
    return energy / area;
}

/* Returns the power gain that makes a shell as loud as the furthest shell. Some sets include
 * distance attenuation in their levels, but Recinto applies that to each source separately. */
static float shell_gain(const HrtfScratch *scratch, size_t shell)
{
    if (shell == 0 || scratch->measurements->is_model) {
        return 1;
    }
    const double ratio = mean_energy(scratch, 0) / mean_energy(scratch, shell);
    return (float)fmin(fmax(ratio, 1 / max_shell_gain), max_shell_gain);
}

/* Returns the power gain of the bass that the equaliser restores. A near source has more bass in
 * the nearer ear. */
static float bass_gain(const EntryBuilder *builder, const Measurement *measurement, size_t ear)
{
    const HrtfSet *hrtf = builder->scratch->hrtf;
    if (!hrtf->has_near_field) {
        return 1;
    }
    const NearLevels levels =
        near_field_correction(&hrtf->near_field, ear_cosine(ear, measurement->direction),
                              hrtf->distances[builder->shell], NEAR_FIELD_REACH);
    return (float)pow(10, levels.low_db / 10);
}

static void measure_lags(EntryBuilder *builder)
{
    HrtfScratch *scratch = builder->scratch;
    /* The ITD varies with frequency, so both lags must be measured through the same equaliser. */
    builder->lag_seconds =
        analyser_lag(&scratch->measured, scratch->spectra[LEFT_EAR], scratch->spectra[RIGHT_EAR],
                     INTERAURAL_HZ, builder->equaliser);
    builder->filter_lag_seconds =
        analyser_lag(&scratch->running, scratch->minimum_phase[LEFT_EAR],
                     scratch->minimum_phase[RIGHT_EAR], INTERAURAL_HZ, NULL);
}

static void design(EntryBuilder *builder, const Measurement *measurement)
{
    HrtfScratch *scratch = builder->scratch;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        scratch_analyse(scratch, measurement, ear,
                        scratch->hrtf->is_equalised ? builder->shell_gain : 1);
        if (scratch->hrtf->is_equalised) {
            diffuse_equalise(&scratch->running, scratch->equaliser,
                             bass_gain(builder, measurement, ear), scratch->power);
        }
        scratch_design_response(scratch, ear);
        if (scratch_shorten(scratch, scratch->responses[ear], scratch->entry_frames)) {
            analyser_transform(&scratch->running, scratch->responses[ear], scratch->entry_frames,
                               scratch->minimum_phase[ear]);
        }
    }
    measure_lags(builder);
    builder->current = measurement;
}

static bool make_entry(EntryBuilder *builder, size_t direction, Error *error)
{
    HrtfScratch *scratch = builder->scratch;
    const Measurement *measurement = shells_at(&scratch->shells, builder->shell, direction);
    const Measurement *last = builder->current;
    if (last == NULL || last->responses[LEFT_EAR] != measurement->responses[LEFT_EAR] ||
        last->responses[RIGHT_EAR] != measurement->responses[RIGHT_EAR]) {
        design(builder, measurement);
    }
    return scratch_store(scratch, hrtf_entry(scratch->hrtf, builder->shell, direction),
                         builder->lag_seconds + measurement_lag(measurement),
                         builder->filter_lag_seconds, error);
}

/* Returns true if `measurement` would give the same filters as the current measurement, with the
 * ears swapped. */
static bool mirrors_current(const EntryBuilder *builder, const Measurement *measurement)
{
    const size_t bytes = builder->scratch->measurements->response_frames * sizeof(float);
    const Measurement *current = builder->current;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        if (memcmp(measurement->responses[ear], current->responses[1 - ear], bytes) != 0 ||
            bass_gain(builder, measurement, ear) != bass_gain(builder, current, 1 - ear)) {
            return false;
        }
    }
    return true;
}

/* Many sets, including KEMAR, were measured on one side and mirrored, so half of the work can be
 * saved. If the mirror image of `direction` comes later and has the same responses with the ears
 * swapped, this makes it the current measurement and returns its index. Otherwise it returns
 * `direction`. */
static size_t switch_to_mirror(EntryBuilder *builder, size_t direction)
{
    HrtfScratch *scratch = builder->scratch;
    const size_t mirror = shells_mirror_of(&scratch->shells, direction);
    const Measurement *measurement = shells_at(&scratch->shells, builder->shell, mirror);
    if (mirror <= direction || measurement == NULL || !mirrors_current(builder, measurement)) {
        return direction;
    }
    scratch_swap_ears(scratch);
    builder->lag_seconds = -builder->lag_seconds;
    builder->filter_lag_seconds = -builder->filter_lag_seconds;
    builder->current = measurement;
    return mirror;
}

static bool make_shell(EntryBuilder *builder, Error *error)
{
    const Shells *shells = &builder->scratch->shells;
    bool *is_done = ALLOCATE(bool, shells->direction_count);
    bool is_made = is_done != NULL || FAIL(error, OUT_OF_MEMORY);
    for (size_t i = 0; i < shells->direction_count && is_made; i++) {
        if (is_done[i] || shells_at(shells, builder->shell, i) == NULL) {
            continue;
        }
        is_made = make_entry(builder, i, error);
        /* In a model, consecutive directions share responses. A mirror would break such a run. */
        const size_t mirror =
            builder->scratch->measurements->is_model ? i : switch_to_mirror(builder, i);
        is_made = is_made && (mirror == i || make_entry(builder, mirror, error));
        is_done[mirror] = true;
    }
    free(is_done);
    return is_made;
}

bool minimum_phase_make_entries(HrtfScratch *scratch, Error *error)
{
    const Shells *shells = &scratch->shells;
    EntryBuilder builder = {.scratch = scratch};
    scratch_measure_diffuse_field(scratch);
    bool is_made = scratch_design_equaliser(scratch, error) &&
                   (!scratch->hrtf->is_equalised || resample_equaliser(&builder) ||
                    FAIL(error, OUT_OF_MEMORY));
    for (size_t shell = 0; shell < shells->count && is_made; shell++) {
        builder.shell = shell;
        builder.shell_gain = shell_gain(scratch, shell);
        is_made = make_shell(&builder, error);
    }
    free(builder.equaliser);
    return is_made;
}
