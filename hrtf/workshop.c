#include "hrtf/workshop.h"

#include "hrtf/diffuse.h"

static const double longest_lag_seconds = 0.002;
/* Outside +-120 dB a set is silent or damaged, and its numbers would not survive as floats. */
static const double least_mean_power = 1e-12;
static const double most_mean_power = 1e12;

enum {
    /* A shortened response fades out over its last eighth. */
    FADING_PART = 8
};

bool workshop_equip(Workshop *shop, Error *error)
{
    const Measurements *measurements = shop->measurements;
    const size_t measured_frames =
        measurements->kind == SET_ROOM ? 1 : measurements->response_frames;
    const double rate = shop->setup->format->sample_rate;
    /* However short the filters are cut, they are designed whole. */
    const size_t designed_frames = larger(
        shop->entry_frames, (size_t)((double)measured_frames * rate / measurements->sample_rate));
    bool has_memory = analyser_init(&shop->measured, measurements->sample_rate, measured_frames) &&
                      analyser_init(&shop->running, rate, designed_frames);
    const size_t bin_count = shop->running.bin_count;
    for (size_t ear = 0; ear < EAR_COUNT && has_memory; ear++) {
        shop->spectra[ear] = ALLOCATE(Bin, shop->measured.bin_count);
        shop->minimum_phase[ear] = ALLOCATE(Bin, bin_count);
        shop->responses[ear] = ALLOCATE(float, shop->entry_frames);
        has_memory = shop->spectra[ear] != NULL && shop->minimum_phase[ear] != NULL &&
                     shop->responses[ear] != NULL;
    }
    shop->measured_power = ALLOCATE(float, shop->measured.bin_count);
    shop->power = ALLOCATE(float, bin_count);
    shop->diffuse_power = ALLOCATE(float, bin_count);
    shop->equaliser = ALLOCATE(float, bin_count);
    shop->area_shares = ALLOCATE(double, shop->shells.direction_count);
    if (!has_memory || shop->measured_power == NULL || shop->power == NULL ||
        shop->diffuse_power == NULL || shop->equaliser == NULL || shop->area_shares == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    diffuse_area_shares(shop->head->mesh, shop->area_shares);
    return true;
}

void workshop_clear_up(Workshop *shop)
{
    shells_release(&shop->shells);
    analyser_release(&shop->measured);
    analyser_release(&shop->running);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        free(shop->spectra[ear]);
        free(shop->minimum_phase[ear]);
        free(shop->responses[ear]);
    }
    free(shop->measured_power);
    free(shop->power);
    free(shop->diffuse_power);
    free(shop->equaliser);
    free(shop->area_shares);
}

static void clear_measured_power(Workshop *shop)
{
    memset(shop->measured_power, 0, shop->measured.bin_count * sizeof(float));
}

static void add_measured_power(Workshop *shop, const Measurement *measurement, size_t ear,
                               float share)
{
    analyser_transform(&shop->measured, measurement->responses[ear],
                       shop->measurements->response_frames, shop->spectra[ear]);
    analyser_add_power(&shop->measured, shop->spectra[ear], share, shop->measured_power);
}

void workshop_analyse(Workshop *shop, const Measurement *measurement, size_t ear, float gain)
{
    clear_measured_power(shop);
    add_measured_power(shop, measurement, ear, gain);
    analyser_resample_power(&shop->measured, shop->measured_power, &shop->running, shop->power);
}

void workshop_measure_diffuse_field(Workshop *shop)
{
    clear_measured_power(shop);
    for (size_t i = 0; i < shop->shells.direction_count * EAR_COUNT; i++) {
        add_measured_power(shop, shells_furthest(&shop->shells, i / EAR_COUNT), i % EAR_COUNT,
                           (float)(shop->area_shares[i / EAR_COUNT] / EAR_COUNT));
    }
    analyser_resample_power(&shop->measured, shop->measured_power, &shop->running,
                            shop->diffuse_power);
}

bool workshop_design_equaliser(Workshop *shop, Error *error)
{
    double mean = 0;
    for (size_t bin = 0; bin < shop->running.bin_count; bin++) {
        mean += (double)shop->diffuse_power[bin] / (double)shop->running.bin_count;
    }
    bool is_good = mean > least_mean_power && mean < most_mean_power;
    for (size_t i = 0; i < shop->measurements->count && is_good; i++) {
        is_good = measurement_energy(shop->measurements, &shop->measurements->all[i], 0) <
                  most_mean_power * MOST_MEASUREMENTS;
    }
    if (is_good) {
        diffuse_design_equaliser(&shop->running, shop->diffuse_power, shop->equaliser);
    }
    return is_good || FAIL(error, "its responses are silent, or impossibly loud");
}

void workshop_design_response(Workshop *shop, size_t ear)
{
    analyser_minimum_phase(&shop->running, shop->power, shop->minimum_phase[ear]);
    memcpy(shop->responses[ear], analyser_response(&shop->running, shop->minimum_phase[ear]),
           shop->entry_frames * sizeof(float));
}

void workshop_swap_ears(Workshop *shop)
{
    const Workshop before = *shop;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        shop->spectra[ear] = before.spectra[1 - ear];
        shop->minimum_phase[ear] = before.minimum_phase[1 - ear];
        shop->responses[ear] = before.responses[1 - ear];
    }
}

bool workshop_shorten(const Workshop *shop, float *response, size_t frames)
{
    const size_t taps = shop->setup->taps;
    if (taps != shop->kept_frames) {
        return false;
    }
    const size_t fading = taps / FADING_PART;
    for (size_t i = taps - fading; i < frames; i++) {
        response[i] *= i < taps ? (float)(taps - i) / (float)(fading + 1) : 0;
    }
    return true;
}

bool workshop_store(Workshop *shop, uint32_t entry, double lag_seconds, double own_seconds,
                    Error *error)
{
    if (!(fabs(lag_seconds) <= 2 * longest_lag_seconds)) {
        return FAIL(error, "one ear is %.1f ms behind the other; expected a head",
                    1000 * lag_seconds);
    }
    Head *head = shop->head;
    const double lag = clamp(lag_seconds - own_seconds, -longest_lag_seconds, longest_lag_seconds);
    head->lag_frames[entry] = (float)(lag * shop->running.sample_rate);
    head->longest_lag_frames = fmaxf(head->longest_lag_frames, fabsf(head->lag_frames[entry]));
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        filter_bank_set(head->ears[ear], entry, shop->responses[ear]);
    }
    return true;
}
