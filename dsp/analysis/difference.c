#include "dsp/analysis/difference.h"

#include <math.h>

enum {
    /* The pitch band is so narrow that the sums need only every second frame. The lags still
     * advance by one frame, which is needed to measure a short period exactly. */
    STEP = 2,
    TERMS = BAND_TICK_FRAMES / STEP,
};

static const double relative_precision = 1e-4;

void difference_prepare(DifferenceFunction *difference, const PitchBand *band)
{
    const double ticks_per_second = band->sample_rate / BAND_TICK_FRAMES;
    difference->lag_count = (size_t)ceil(ticks_per_second / LOWEST_PITCH_HZ) * BAND_TICK_FRAMES;
    difference->window_ticks = (size_t)ceil(ticks_per_second / WINDOWS_PER_SECOND);
}

REALTIME static void fill(float *numbers, size_t count, float value)
{
    for (size_t i = 0; i < count; i++) {
        numbers[i] = value;
    }
}

REALTIME static void update_powers(DifferenceFunction *difference, const PitchBand *band)
{
    float squares[2 * BAND_TICK_FRAMES - 1];
    const float *samples = pitch_band_last(band, COUNT_OF(squares));
    for (size_t i = 0; i < COUNT_OF(squares); i++) {
        squares[i] = samples[i] * samples[i];
    }
    float weights[TERMS];
    fill(weights, TERMS, 1.0F / TERMS);

    const size_t kept = POWER_FRAMES - BAND_TICK_FRAMES;
    float *powers = difference->powers;
    memmove(powers, powers + BAND_TICK_FRAMES, kept * sizeof(float));
    fill(powers + kept, BAND_TICK_FRAMES, 0);
    band->kernels->gather(powers + kept, squares, STEP, weights, TERMS, BAND_TICK_FRAMES);
}

/* Computes the newest tick's mean squared difference at every lag. It uses the identity (a - b)^2 =
 * a^2 + b^2 - 2ab. */
REALTIME static void find_tick_difference(float *row, const DifferenceFunction *difference,
                                          const PitchBand *band)
{
    const size_t count = difference->lag_count;
    const float *powers = difference->powers + POWER_FRAMES - count;
    const float newest_power = powers[count - 1];
    for (size_t i = 0; i < count; i++) {
        row[i] = powers[i] + newest_power;
    }
    const float *newest = pitch_band_last(band, BAND_TICK_FRAMES);
    float weights[TERMS];
    for (size_t i = 0; i < TERMS; i++) {
        weights[i] = newest[i * STEP] * (-2.0F / TERMS);
    }
    band->kernels->gather(row, newest - (count - 1), STEP, weights, TERMS, count);
}

REALTIME void difference_update(DifferenceFunction *difference, const PitchBand *band)
{
    const size_t count = difference->lag_count;
    const size_t ticks = difference->window_ticks;
    update_powers(difference, band);
    find_tick_difference(difference->tick_differences[difference->next_row], difference, band);
    difference->next_row = (difference->next_row + 1) % ticks;

    float weights[MAX_WINDOW_TICKS];
    float means[MAX_LAGS] = {0};
    fill(weights, MAX_WINDOW_TICKS, 1.0F / (float)ticks);
    band->kernels->gather(means, (const float *)difference->tick_differences, MAX_LAGS, weights,
                          ticks, count);
    for (size_t lag = 0; lag < count; lag++) {
        difference->at_lag[lag] = means[count - 1 - lag];
    }
}

REALTIME static double amplitude_at(const DifferenceFunction *difference, size_t lag)
{
    double sum = 0;
    for (size_t tick = 0; tick < difference->window_ticks; tick++) {
        sum += (double)difference->powers[POWER_FRAMES - 1 - lag - tick * BAND_TICK_FRAMES];
    }
    return sqrt(sum / (double)difference->window_ticks);
}

REALTIME double difference_of_level(const DifferenceFunction *difference, size_t lag)
{
    const double change = amplitude_at(difference, 0) - amplitude_at(difference, lag);
    return change * change;
}

REALTIME double difference_precision(const DifferenceFunction *difference)
{
    return relative_precision * (double)difference->powers[POWER_FRAMES - 1];
}
