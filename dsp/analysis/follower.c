#include "dsp/analysis/follower.h"

#include "dsp/analysis/level.h"
#include "dsp/analysis/notes.h"
#include "dsp/analysis/period.h"
#include "dsp/analysis/pitch_validator.h"
#include "dsp/core/decibels.h"

enum {
    /* After this much silence, every stage holds only zeros and need not run. */
    SETTLING_TICKS = BAND_PAST_FRAMES / BAND_TICK_FRAMES + 2
};

/* This is a little above the highest note of a piano or a piccolo. */
static const double highest_pitch_hz = 4400;

/* A tone with less than this fraction of the total power is only leakage into the pitch band. */
static const double min_power_fraction = 1e-3;

/* A tone is being cut off if its power falls by this ratio in this time. That is 250 dB per second,
 * which is faster than a string decays. */
static const double cut_off_ratio = 0.32;
static const double cut_off_seconds = 0.02;
/* Each power is measured over a little more than one period, so that it includes any pulse in the
 * cycle. */
static const double cut_off_periods = 1.1;

struct Follower {
    const Kernels *kernels;
    double tick_seconds;
    /* Collects a whole tick for analysis, so the result does not depend on the spans. */
    float tick[MAX_TICK_FRAMES];
    size_t silent_ticks;
    LevelMeter meter;
    PitchBand band;
    DifferenceFunction difference;
    PitchValidator validator;
    Note note;
    SignalFeatures features;
};

Follower *follower_create(const EngineFormat *format)
{
    Follower *follower = ALLOCATE(Follower, 1);
    if (follower == NULL) {
        return NULL;
    }
    follower->kernels = format->kernels;
    follower->tick_seconds = (double)format->tick_frames / format->sample_rate;
    follower->silent_ticks = SETTLING_TICKS;
    follower->features.level_db = SILENCE_DB;
    level_meter_prepare(&follower->meter, format);
    pitch_band_prepare(&follower->band, format);
    difference_prepare(&follower->difference, &follower->band);
    return follower;
}

void follower_destroy(Follower *follower)
{
    free(follower);
}

/* Detects the sudden end of a tone. For a high tone, the difference function is slow to show the
 * end, because silence also repeats. */
REALTIME static bool is_cut_off(const PitchBand *band, PitchPeriod period)
{
    const size_t frames = larger((size_t)(cut_off_periods * period.frames), BAND_TICK_FRAMES);
    const double periods = fmax(1, round(cut_off_seconds * band->sample_rate / period.frames));
    const size_t age = smaller(frames + (size_t)(periods * period.frames), BAND_PAST_FRAMES);
    return power_of(pitch_band_last(band, frames), frames) <
           cut_off_ratio * power_of(pitch_band_last(band, age), frames);
}

REALTIME static double tonalness_of(PitchPeriod period)
{
    const double noisiness = period.aperiodicity / NOISE_APERIODICITY;
    return fmax(0, 1 - noisiness * noisiness);
}

REALTIME static PitchEstimate estimate_of(const Follower *follower, PitchPeriod period,
                                          Threshold threshold)
{
    const SignalFeatures *features = &follower->features;
    const double band_rate = follower->band.sample_rate;
    if (period.frames < band_rate / highest_pitch_hz || features->level_db < threshold.level_db ||
        features->tonalness < threshold.tonalness || is_cut_off(&follower->band, period)) {
        return (PitchEstimate){0};
    }
    const double pitch_hz = band_rate / period.frames;
    const bool is_in_range = pitch_hz >= threshold.lowest_hz && pitch_hz <= threshold.highest_hz;
    return is_in_range ? (PitchEstimate){pitch_hz, period.aperiodicity, period.uncertainty}
                       : (PitchEstimate){0};
}

REALTIME static void analyse_tick(Follower *follower, Threshold threshold)
{
    const double power = level_meter_add_tick(&follower->meter, follower->tick);
    pitch_band_add_tick(&follower->band, follower->tick);
    difference_update(&follower->difference, &follower->band);

    SignalFeatures *features = &follower->features;
    const double followed_frames =
        features->is_pitched ? follower->band.sample_rate / features->pitch_hz : 0;
    const PitchPeriod period =
        period_find(&follower->difference, min_power_fraction * power, followed_frames);
    features->level_db = decibels_of(sqrt(power));
    features->tonalness = tonalness_of(period);
    const PitchEstimate estimate = estimate_of(follower, period, threshold);
    const double pitch_hz =
        pitch_validator_check(&follower->validator, estimate, follower->tick_seconds);
    features->is_pitched = pitch_hz > 0;
    if (features->is_pitched) {
        features->pitch_hz = pitch_hz;
    }
}

REALTIME void follower_process(Follower *follower, const float *samples, Threshold threshold,
                               Span span)
{
    memcpy(follower->tick + span.offset, samples != NULL ? samples : silent_tick,
           span.frames * sizeof(float));
    if (!span_ends_tick(span)) {
        return;
    }
    if (follower->kernels->peak(follower->tick, span.tick_frames) > 0) {
        follower->silent_ticks = 0;
    }
    if (follower->silent_ticks <= SETTLING_TICKS) {
        follower->silent_ticks++;
        analyse_tick(follower, threshold);
    }
    note_follow(&follower->note, &follower->features, follower->tick_seconds);
}

REALTIME const SignalFeatures *follower_features(const Follower *follower)
{
    return &follower->features;
}
