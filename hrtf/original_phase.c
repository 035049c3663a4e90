/* Builds the entries of an HRTF set from responses that must keep their original phase. The
 * reflections in a BRIR and the echoes of the structural model must stay where they are in time.
 * These responses therefore only lose their initial delay, and all go through the same
 * equaliser. */
#include "hrtf/scratch.h"

#include "dsp/convolution/late_convolver.h"
#include "dsp/panning/triangulate.h"
#include "soundfile/fir_resample.h"

/* This much of a response is kept before its onset. */
static const double lead_seconds = 0.0005;
/* A room's spectrum is full of peaks and notches, so it is smoothed over third octaves before it is
 * equalised. */
static const double smoothing_ratio = 1.12;
/* Below this frequency the boost stops growing, because the measurements there are only rumble. */
static const double lowest_boosted_hz = 60;

enum {
    /* A set with more than MAX_BRIR_TAILS directions gets this many tails. */
    SHARED_TAILS = 8
};

static size_t first_frame(const Measurements *measurements, const Measurement *measurement,
                          size_t ear, double *seconds_cut)
{
    const size_t onset =
        measurements->kind == SET_ROOM ? measurement_onset(measurements, measurement, ear) : 0;
    const size_t first = onset - smaller(onset, (size_t)(lead_seconds * measurements->sample_rate));
    *seconds_cut = (double)first / measurements->sample_rate;
    return first;
}

/* Fills `frames` frames of `response` at the running sample rate, without the initial delay. Sets
 * `seconds_cut` to the delay that was removed. */
static bool align(const HrtfScratch *scratch, const Measurement *measurement, size_t ear,
                  float *response, size_t frames, double *seconds_cut, Error *error)
{
    const Measurements *measurements = scratch->measurements;
    const double rate = scratch->running.sample_rate;
    const size_t margin =
        rate == measurements->sample_rate ? 0 : (size_t)(RESAMPLING_MARGIN_SECONDS * rate);
    const size_t first = first_frame(measurements, measurement, ear, seconds_cut);
    const size_t needed =
        (size_t)ceil((double)(frames + margin) * measurements->sample_rate / rate);
    Fir fir;
    const bool is_copied = fir_copy_at_rate(&fir, measurement->responses[ear] + first,
                                            smaller(needed, measurements->response_frames - first),
                                            measurements->sample_rate, rate, error);
    for (size_t i = 0; i < frames && is_copied; i++) {
        response[i] = margin + i < fir.count ? fir.taps[margin + i] : 0;
    }
    free(fir.taps);
    scratch_shorten(scratch, response, frames);
    return is_copied;
}

/* Returns the direction for the next BRIR tail. The first tail is the nearest to the front, and
 * each later one is the furthest from those already chosen. */
static size_t choose_tail(const Shells *shells, const Vector *chosen, size_t count)
{
    size_t best = 0;
    double min_cosine = HUGE_VAL;
    for (size_t i = 0; i < shells->direction_count; i++) {
        double cosine = count == 0 ? -vector_dot(shells->directions[i], FRONT) : -1;
        for (size_t k = 0; k < count; k++) {
            cosine = fmax(cosine, vector_dot(shells->directions[i], chosen[k]));
        }
        if (cosine < min_cosine - NEGLIGIBLE) {
            best = i;
            min_cosine = cosine;
        }
    }
    return best;
}

static bool make_tails(HrtfScratch *scratch, Error *error)
{
    const Shells *shells = &scratch->shells;
    const size_t count =
        shells->direction_count > MAX_BRIR_TAILS ? SHARED_TAILS : shells->direction_count;
    BrirTailResponses *tails = &scratch->hrtf->brir_tails;
    tails->frames = scratch->kept_frames;
    if (!bus_allocate(&tails->responses, count * EAR_COUNT,
                      tails->frames +
                          late_convolver_padding(scratch->setup->format->tick_frames))) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    Vector chosen[MAX_BRIR_TAILS];
    for (size_t i = 0; i < count; i++) {
        const size_t direction = choose_tail(shells, chosen, i);
        chosen[i] = shells->directions[direction];
        for (size_t ear = 0; ear < EAR_COUNT; ear++) {
            double unused = 0;
            if (!align(scratch, shells_furthest(shells, direction), ear,
                       bus_channel(&tails->responses, i * EAR_COUNT + ear), tails->frames, &unused,
                       error)) {
                return false;
            }
        }
    }
    if (tails->frames <= scratch->entry_frames) {
        return true;
    }
    tails->mesh = triangulate_sphere(chosen, count, error);
    return tails->mesh != NULL;
}

/* Fills `diffuse_power` with the smoothed mean power spectrum of the whole BRIRs that were chosen
 * for the tails. They are transformed block by block. */
static void measure_room(HrtfScratch *scratch)
{
    Analyser *analyser = &scratch->running;
    const BrirTailResponses *tails = &scratch->hrtf->brir_tails;
    for (size_t i = 0; i < tails->responses.channel_count; i++) {
        for (size_t first = 0; first < tails->frames; first += analyser->size) {
            analyser_transform(analyser, bus_channel(&tails->responses, i) + first,
                               smaller(analyser->size, tails->frames - first),
                               scratch->minimum_phase[0]);
            for (size_t bin = 0; bin < analyser->bin_count; bin++) {
                scratch->power[bin] += power_of(scratch->minimum_phase[0][bin]) /
                                       (float)tails->responses.channel_count;
            }
        }
    }
    const double lowest_bin = lowest_boosted_hz / analyser_frequency(analyser, 1);
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        const double centre = fmax((double)bin, lowest_bin);
        const size_t first = (size_t)(centre / smoothing_ratio);
        const size_t end = smaller((size_t)(centre * smoothing_ratio) + 2, analyser->bin_count);
        for (size_t other = first; other < end; other++) {
            scratch->diffuse_power[bin] += scratch->power[other] / (float)(end - first);
        }
    }
}

static bool build_equaliser(HrtfScratch *scratch, Correction *equaliser, Error *error)
{
    if (!scratch->hrtf->is_equalised) {
        return true;
    }
    memcpy(scratch->power, scratch->equaliser, scratch->running.bin_count * sizeof(float));
    scratch_design_response(scratch, 0);
    return correction_build(equaliser, scratch->setup->format,
                            (Fir){scratch->responses[0], scratch->entry_frames}) ||
           FAIL(error, OUT_OF_MEMORY);
}

/* Filters `response` in place. Its buffer must reach to the end of its last tick. */
static void equalise(Correction *equaliser, float *response, size_t frames, size_t tick_frames)
{
    if (equaliser->convolver == NULL) {
        return;
    }
    convolver_clear(equaliser->convolver);
    for (size_t first = 0; first < frames; first += tick_frames) {
        correction_run(equaliser, response + first, (Span){0, tick_frames, tick_frames});
    }
}

static bool make_entry(HrtfScratch *scratch, Correction *equaliser, uint32_t direction,
                       Error *error)
{
    const Measurement *measurement = shells_furthest(&scratch->shells, direction);
    double seconds_cut[EAR_COUNT];
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        if (!align(scratch, measurement, ear, scratch->responses[ear], scratch->entry_frames,
                   &seconds_cut[ear], error)) {
            return false;
        }
        equalise(equaliser, scratch->responses[ear], scratch->entry_frames,
                 scratch->setup->format->tick_frames);
    }
    const double lag_seconds =
        measurement_lag(measurement) + seconds_cut[LEFT_EAR] - seconds_cut[RIGHT_EAR];
    return scratch_store(scratch, direction, lag_seconds, 0, error);
}

bool original_phase_make_entries(HrtfScratch *scratch, Error *error)
{
    if (scratch->measurements->kind != SET_ROOM) {
        scratch_measure_diffuse_field(scratch);
    } else if (make_tails(scratch, error)) {
        measure_room(scratch);
    } else {
        return false;
    }
    Correction equaliser = {0};
    bool is_made =
        scratch_design_equaliser(scratch, error) && build_equaliser(scratch, &equaliser, error);
    for (uint32_t i = 0; i < scratch->shells.direction_count && is_made; i++) {
        is_made = make_entry(scratch, &equaliser, i, error);
    }
    const BrirTailResponses *tails = &scratch->hrtf->brir_tails;
    for (size_t i = 0; i < tails->responses.channel_count && is_made; i++) {
        equalise(&equaliser, bus_channel(&tails->responses, i), tails->frames,
                 scratch->setup->format->tick_frames);
    }
    correction_release(&equaliser);
    return is_made;
}
