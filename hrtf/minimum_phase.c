/* Each response becomes a minimum-phase filter with the measured magnitude. The delay between the
 * ears is chosen so that filters and delay together have the measured one. */
#include "hrtf/diffuse.h"
#include "hrtf/scratch.h"

/* 40 dB either way. */
static const double most_shell_gain = 1e4;

typedef struct {
    HrtfScratch *scratch;
    float *colour; /* the equaliser at the bins of `measured`, or NULL if there is none */
    size_t shell;
    float shell_gain; /* of power */
    /* What the workshop's responses were made of, and what that gave. */
    const Measurement *in_hand;
    double lag_seconds, own_seconds;
} Maker;

static bool find_colour(Maker *maker)
{
    const HrtfScratch *scratch = maker->scratch;
    const double step =
        analyser_frequency(&scratch->measured, 1) / analyser_frequency(&scratch->running, 1);
    maker->colour = ALLOCATE(float, scratch->measured.bin_count);
    for (size_t bin = 0; bin < scratch->measured.bin_count && maker->colour != NULL; bin++) {
        const double nearest =
            fmin(round((double)bin * step), (double)scratch->running.bin_count - 1);
        maker->colour[bin] = scratch->equaliser[(size_t)nearest];
    }
    return maker->colour != NULL;
}

/* Of the directions that the shell has, each by its area. */
static double mean_energy(const HrtfScratch *scratch, size_t shell)
{
    double energy = 0;
    double area = 0;
    for (size_t i = 0; i < scratch->shells.direction_count; i++) {
        const Measurement *measurement = shells_at(&scratch->shells, shell, i);
        if (measurement != NULL) {
            energy +=
                scratch->area_shares[i] * measurement_energy(scratch->measurements, measurement, 0);
            area += scratch->area_shares[i];
        }
    }
    return energy / area;
}

/* Some sets have the distance law in their levels. Here that is the source's own affair. */
static float shell_gain(const HrtfScratch *scratch, size_t shell)
{
    if (shell == 0 || scratch->measurements->is_model) {
        return 1;
    }
    const double ratio = mean_energy(scratch, 0) / mean_energy(scratch, shell);
    return (float)fmin(fmax(ratio, 1 / most_shell_gain), most_shell_gain);
}

/* The bass that the equaliser restores: a near source has more of it in the nearer ear. */
static float bass_gain(const Maker *maker, const Measurement *measurement, size_t ear)
{
    const HrtfSet *hrtf = maker->scratch->hrtf;
    if (!hrtf->has_near_field) {
        return 1;
    }
    const NearLevels levels =
        near_field_correction(&hrtf->near_field, ear_cosine(ear, measurement->direction),
                              hrtf->distances[maker->shell], NEAR_FIELD_REACH);
    return (float)pow(10, levels.low_db / 10);
}

static void measure_lags(Maker *maker)
{
    HrtfScratch *scratch = maker->scratch;
    /* A head's lag varies with frequency, so both lags must be judged through the same colour. */
    maker->lag_seconds = analyser_lag(&scratch->measured, scratch->spectra[LEFT_EAR],
                                      scratch->spectra[RIGHT_EAR], INTERAURAL_HZ, maker->colour);
    maker->own_seconds = analyser_lag(&scratch->running, scratch->minimum_phase[LEFT_EAR],
                                      scratch->minimum_phase[RIGHT_EAR], INTERAURAL_HZ, NULL);
}

static void design(Maker *maker, const Measurement *measurement)
{
    HrtfScratch *scratch = maker->scratch;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        scratch_analyse(scratch, measurement, ear,
                        scratch->hrtf->is_equalised ? maker->shell_gain : 1);
        if (scratch->hrtf->is_equalised) {
            diffuse_equalise(&scratch->running, scratch->equaliser,
                             bass_gain(maker, measurement, ear), scratch->power);
        }
        scratch_design_response(scratch, ear);
        if (scratch_shorten(scratch, scratch->responses[ear], scratch->entry_frames)) {
            analyser_transform(&scratch->running, scratch->responses[ear], scratch->entry_frames,
                               scratch->minimum_phase[ear]);
        }
    }
    measure_lags(maker);
    maker->in_hand = measurement;
}

static bool make_entry(Maker *maker, size_t direction, Error *error)
{
    HrtfScratch *scratch = maker->scratch;
    const Measurement *measurement = shells_at(&scratch->shells, maker->shell, direction);
    const Measurement *last = maker->in_hand;
    if (last == NULL || last->responses[LEFT_EAR] != measurement->responses[LEFT_EAR] ||
        last->responses[RIGHT_EAR] != measurement->responses[RIGHT_EAR]) {
        design(maker, measurement);
    }
    return scratch_store(scratch, hrtf_entry(scratch->hrtf, maker->shell, direction),
                         maker->lag_seconds + measurement_lag(measurement), maker->own_seconds,
                         error);
}

/* Whether it would get the filters in hand, each for the other ear. */
static bool mirrors_the_one_in_hand(const Maker *maker, const Measurement *measurement)
{
    const size_t bytes = maker->scratch->measurements->response_frames * sizeof(float);
    const Measurement *in_hand = maker->in_hand;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        if (memcmp(measurement->responses[ear], in_hand->responses[1 - ear], bytes) != 0 ||
            bass_gain(maker, measurement, ear) != bass_gain(maker, in_hand, 1 - ear)) {
            return false;
        }
    }
    return true;
}

/* Many sets, KEMAR among them, were measured on one side and mirrored, which halves the work. If
 * a direction that is still to come is such a twin, this takes it in hand and returns its number.
 * Otherwise it returns `direction`. */
static size_t take_twin(Maker *maker, size_t direction)
{
    HrtfScratch *scratch = maker->scratch;
    const size_t twin = shells_mirror_of(&scratch->shells, direction);
    const Measurement *measurement = shells_at(&scratch->shells, maker->shell, twin);
    if (twin <= direction || measurement == NULL || !mirrors_the_one_in_hand(maker, measurement)) {
        return direction;
    }
    scratch_swap_ears(scratch);
    maker->lag_seconds = -maker->lag_seconds;
    maker->own_seconds = -maker->own_seconds;
    maker->in_hand = measurement;
    return twin;
}

static bool make_shell(Maker *maker, Error *error)
{
    const Shells *shells = &maker->scratch->shells;
    bool *is_done = ALLOCATE(bool, shells->direction_count);
    bool is_made = is_done != NULL || FAIL(error, OUT_OF_MEMORY);
    for (size_t i = 0; i < shells->direction_count && is_made; i++) {
        if (is_done[i] || shells_at(shells, maker->shell, i) == NULL) {
            continue;
        }
        is_made = make_entry(maker, i, error);
        /* A model's directions share responses in runs, which a twin would break up. */
        const size_t twin = maker->scratch->measurements->is_model ? i : take_twin(maker, i);
        is_made = is_made && (twin == i || make_entry(maker, twin, error));
        is_done[twin] = true;
    }
    free(is_done);
    return is_made;
}

bool minimum_phase_make_entries(HrtfScratch *scratch, Error *error)
{
    const Shells *shells = &scratch->shells;
    Maker maker = {.scratch = scratch};
    scratch_measure_diffuse_field(scratch);
    bool is_made =
        scratch_design_equaliser(scratch, error) &&
        (!scratch->hrtf->is_equalised || find_colour(&maker) || FAIL(error, OUT_OF_MEMORY));
    for (size_t shell = 0; shell < shells->count && is_made; shell++) {
        maker.shell = shell;
        maker.shell_gain = shell_gain(scratch, shell);
        is_made = make_shell(&maker, error);
    }
    free(maker.colour);
    return is_made;
}
