#include "hrtf/scratch.h"

#include "hrtf/diffuse.h"

static const double longest_lag_seconds = 0.002;
/* A set whose mean power is outside +-120 dB is silent or damaged, and floats could not hold the
 * results of processing it. */
static const double min_mean_power = 1e-12;
static const double max_mean_power = 1e12;

enum {
    /* A shortened response fades out over its last eighth. */
    FADE_DIVISOR = 8
};

bool scratch_allocate(HrtfScratch *scratch, Error *error)
{
    const Measurements *measurements = scratch->measurements;
    const size_t measured_frames =
        measurements->kind == SET_ROOM ? 1 : measurements->response_frames;
    const double rate = scratch->setup->format->sample_rate;
    /* The filters are designed at their whole length, even if they are shortened afterwards. */
    const size_t designed_frames =
        larger(scratch->entry_frames,
               (size_t)((double)measured_frames * rate / measurements->sample_rate));
    bool has_memory =
        analyser_init(&scratch->measured, measurements->sample_rate, measured_frames) &&
        analyser_init(&scratch->running, rate, designed_frames);
    const size_t bin_count = scratch->running.bin_count;
    for (size_t ear = 0; ear < EAR_COUNT && has_memory; ear++) {
        scratch->spectra[ear] = ALLOCATE(Bin, scratch->measured.bin_count);
        scratch->minimum_phase[ear] = ALLOCATE(Bin, bin_count);
        scratch->responses[ear] = ALLOCATE(float, scratch->entry_frames);
        has_memory = scratch->spectra[ear] != NULL && scratch->minimum_phase[ear] != NULL &&
                     scratch->responses[ear] != NULL;
    }
    scratch->measured_power = ALLOCATE(float, scratch->measured.bin_count);
    scratch->power = ALLOCATE(float, bin_count);
    scratch->diffuse_power = ALLOCATE(float, bin_count);
    scratch->equaliser = ALLOCATE(float, bin_count);
    scratch->area_weights = ALLOCATE(double, scratch->shells.direction_count);
    if (!has_memory || scratch->measured_power == NULL || scratch->power == NULL ||
        scratch->diffuse_power == NULL || scratch->equaliser == NULL ||
        scratch->area_weights == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    diffuse_area_weights(scratch->hrtf->mesh, scratch->area_weights);
    return true;
}

void scratch_release(HrtfScratch *scratch)
{
    shells_release(&scratch->shells);
    analyser_release(&scratch->measured);
    analyser_release(&scratch->running);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        free(scratch->spectra[ear]);
        free(scratch->minimum_phase[ear]);
        free(scratch->responses[ear]);
    }
    free(scratch->measured_power);
    free(scratch->power);
    free(scratch->diffuse_power);
    free(scratch->equaliser);
    free(scratch->area_weights);
}

static void clear_measured_power(HrtfScratch *scratch)
{
    memset(scratch->measured_power, 0, scratch->measured.bin_count * sizeof(float));
}

static void add_measured_power(HrtfScratch *scratch, const Measurement *measurement, size_t ear,
                               float weight)
{
    analyser_transform(&scratch->measured, measurement->responses[ear],
                       scratch->measurements->response_frames, scratch->spectra[ear]);
    analyser_add_power(&scratch->measured, scratch->spectra[ear], weight, scratch->measured_power);
}

void scratch_analyse(HrtfScratch *scratch, const Measurement *measurement, size_t ear, float gain)
{
    clear_measured_power(scratch);
    add_measured_power(scratch, measurement, ear, gain);
    analyser_resample_power(&scratch->measured, scratch->measured_power, &scratch->running,
                            scratch->power);
}

void scratch_measure_diffuse_field(HrtfScratch *scratch)
{
    clear_measured_power(scratch);
    for (size_t i = 0; i < scratch->shells.direction_count * EAR_COUNT; i++) {
        add_measured_power(scratch, shells_furthest(&scratch->shells, i / EAR_COUNT), i % EAR_COUNT,
                           (float)(scratch->area_weights[i / EAR_COUNT] / EAR_COUNT));
    }
    analyser_resample_power(&scratch->measured, scratch->measured_power, &scratch->running,
                            scratch->diffuse_power);
}

bool scratch_design_equaliser(HrtfScratch *scratch, Error *error)
{
    double mean = 0;
    for (size_t bin = 0; bin < scratch->running.bin_count; bin++) {
        mean += (double)scratch->diffuse_power[bin] / (double)scratch->running.bin_count;
    }
    bool is_good = mean > min_mean_power && mean < max_mean_power;
    for (size_t i = 0; i < scratch->measurements->count && is_good; i++) {
        is_good = measurement_energy(scratch->measurements, &scratch->measurements->all[i], 0) <
                  max_mean_power * MAX_MEASUREMENTS;
    }
    if (is_good) {
        diffuse_design_equaliser(&scratch->running, scratch->diffuse_power, scratch->equaliser);
    }
    return is_good || FAIL(error, "its responses are silent, or impossibly loud");
}

void scratch_design_response(HrtfScratch *scratch, size_t ear)
{
    analyser_minimum_phase(&scratch->running, scratch->power, scratch->minimum_phase[ear]);
    memcpy(scratch->responses[ear],
           analyser_response(&scratch->running, scratch->minimum_phase[ear]),
           scratch->entry_frames * sizeof(float));
}

void scratch_swap_ears(HrtfScratch *scratch)
{
    const HrtfScratch before = *scratch;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        scratch->spectra[ear] = before.spectra[1 - ear];
        scratch->minimum_phase[ear] = before.minimum_phase[1 - ear];
        scratch->responses[ear] = before.responses[1 - ear];
    }
}

bool scratch_shorten(const HrtfScratch *scratch, float *response, size_t frames)
{
    const size_t taps = scratch->setup->taps;
    if (taps != scratch->kept_frames) {
        return false;
    }
    const size_t fade_frames = taps / FADE_DIVISOR;
    for (size_t i = taps - fade_frames; i < frames; i++) {
        response[i] *= i < taps ? (float)(taps - i) / (float)(fade_frames + 1) : 0;
    }
    return true;
}

bool scratch_store(HrtfScratch *scratch, uint32_t entry, double lag_seconds,
                   double filter_lag_seconds, Error *error)
{
    if (!(fabs(lag_seconds) <= 2 * longest_lag_seconds)) {
        return FAIL(error, "one ear is %.1f ms behind the other; expected a head",
                    1000 * lag_seconds);
    }
    HrtfSet *hrtf = scratch->hrtf;
    const double lag =
        clamp(lag_seconds - filter_lag_seconds, -longest_lag_seconds, longest_lag_seconds);
    hrtf->lag_frames[entry] = (float)(lag * scratch->running.sample_rate);
    hrtf->longest_lag_frames = fmaxf(hrtf->longest_lag_frames, fabsf(hrtf->lag_frames[entry]));
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        filter_bank_set(hrtf->ears[ear], entry, scratch->responses[ear]);
    }
    return true;
}
