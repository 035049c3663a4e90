/* A room's reflections, and a model's echoes, must stay where they are in time. So these responses
 * only lose the delay before them, and go through one equaliser that is common to all. */
#include "hrtf/workshop.h"

#include "dsp/convolution/late_part.h"
#include "dsp/panning/triangulate.h"
#include "soundfile/fir_resample.h"

/* What is kept before the sound arrives. */
static const double lead_seconds = 0.0005;
/* A room's spectrum is all peaks and notches. Only its outline, by third octaves, is equalised. */
static const double smoothing_ratio = 1.12;
/* Below here the boost stops growing: what was measured there is rumble. */
static const double lowest_boosted_hz = 60;

enum {
    /* For a set with more directions than MAX_TAILS. */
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

/* Fills `frames` of `response` at the running rate. */
static bool align(const Workshop *shop, const Measurement *measurement, size_t ear, float *response,
                  size_t frames, double *seconds_cut, Error *error)
{
    const Measurements *measurements = shop->measurements;
    const double rate = shop->running.sample_rate;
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
    workshop_shorten(shop, response, frames);
    return is_copied;
}

/* The first is the nearest to the front, and each other one the furthest from those before it. */
static size_t choose_tail(const Shells *shells, const Vector *chosen, size_t count)
{
    size_t best = 0;
    double least_likeness = HUGE_VAL;
    for (size_t i = 0; i < shells->direction_count; i++) {
        double likeness = count == 0 ? -vector_dot(shells->directions[i], FRONT) : -1;
        for (size_t k = 0; k < count; k++) {
            likeness = fmax(likeness, vector_dot(shells->directions[i], chosen[k]));
        }
        if (likeness < least_likeness - NEGLIGIBLE) {
            best = i;
            least_likeness = likeness;
        }
    }
    return best;
}

static bool make_tails(Workshop *shop, Error *error)
{
    const Shells *shells = &shop->shells;
    const size_t count =
        shells->direction_count > MAX_TAILS ? SHARED_TAILS : shells->direction_count;
    Tails *tails = &shop->head->tails;
    tails->frames = shop->kept_frames;
    if (!bus_allocate(&tails->responses, count * EAR_COUNT,
                      tails->frames + late_part_padding(shop->setup->format->tick_frames))) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    Vector chosen[MAX_TAILS];
    for (size_t i = 0; i < count; i++) {
        const size_t direction = choose_tail(shells, chosen, i);
        chosen[i] = shells->directions[direction];
        for (size_t ear = 0; ear < EAR_COUNT; ear++) {
            double unused = 0;
            if (!align(shop, shells_furthest(shells, direction), ear,
                       bus_channel(&tails->responses, i * EAR_COUNT + ear), tails->frames, &unused,
                       error)) {
                return false;
            }
        }
    }
    if (tails->frames <= shop->entry_frames) {
        return true;
    }
    tails->mesh = triangulate_sphere(chosen, count, error);
    return tails->mesh != NULL;
}

/* The mean of the tails' whole responses, block by block. */
static void measure_room(Workshop *shop)
{
    Analyser *analyser = &shop->running;
    const Tails *tails = &shop->head->tails;
    for (size_t i = 0; i < tails->responses.channel_count; i++) {
        for (size_t first = 0; first < tails->frames; first += analyser->size) {
            analyser_transform(analyser, bus_channel(&tails->responses, i) + first,
                               smaller(analyser->size, tails->frames - first),
                               shop->minimum_phase[0]);
            for (size_t bin = 0; bin < analyser->bin_count; bin++) {
                shop->power[bin] +=
                    power_of(shop->minimum_phase[0][bin]) / (float)tails->responses.channel_count;
            }
        }
    }
    const double lowest_bin = lowest_boosted_hz / analyser_frequency(analyser, 1);
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        const double centre = fmax((double)bin, lowest_bin);
        const size_t first = (size_t)(centre / smoothing_ratio);
        const size_t end = smaller((size_t)(centre * smoothing_ratio) + 2, analyser->bin_count);
        for (size_t other = first; other < end; other++) {
            shop->diffuse_power[bin] += shop->power[other] / (float)(end - first);
        }
    }
}

static bool build_equaliser(Workshop *shop, Correction *equaliser, Error *error)
{
    if (!shop->head->is_equalised) {
        return true;
    }
    memcpy(shop->power, shop->equaliser, shop->running.bin_count * sizeof(float));
    workshop_design_response(shop, 0);
    return correction_build(equaliser, shop->setup->format,
                            (Fir){shop->responses[0], shop->entry_frames}) ||
           FAIL(error, OUT_OF_MEMORY);
}

/* The response has room up to the end of its last tick. */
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

static bool make_entry(Workshop *shop, Correction *equaliser, uint32_t direction, Error *error)
{
    const Measurement *measurement = shells_furthest(&shop->shells, direction);
    double seconds_cut[EAR_COUNT];
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        if (!align(shop, measurement, ear, shop->responses[ear], shop->entry_frames,
                   &seconds_cut[ear], error)) {
            return false;
        }
        equalise(equaliser, shop->responses[ear], shop->entry_frames,
                 shop->setup->format->tick_frames);
    }
    const double lag_seconds =
        measurement_lag(measurement) + seconds_cut[LEFT_EAR] - seconds_cut[RIGHT_EAR];
    return workshop_store(shop, direction, lag_seconds, 0, error);
}

bool kept_phase_make_entries(Workshop *shop, Error *error)
{
    if (shop->measurements->kind != SET_ROOM) {
        workshop_measure_diffuse_field(shop);
    } else if (make_tails(shop, error)) {
        measure_room(shop);
    } else {
        return false;
    }
    Correction equaliser = {0};
    bool is_made =
        workshop_design_equaliser(shop, error) && build_equaliser(shop, &equaliser, error);
    for (uint32_t i = 0; i < shop->shells.direction_count && is_made; i++) {
        is_made = make_entry(shop, &equaliser, i, error);
    }
    const Tails *tails = &shop->head->tails;
    for (size_t i = 0; i < tails->responses.channel_count && is_made; i++) {
        equalise(&equaliser, bus_channel(&tails->responses, i), tails->frames,
                 shop->setup->format->tick_frames);
    }
    correction_release(&equaliser);
    return is_made;
}
