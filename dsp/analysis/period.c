#include "dsp/analysis/period.h"

#include <math.h>

#include "dsp/core/geometry.h"

enum {
    /* The search stops after this many dips, because a tone shows its period in a much earlier
     * dip. */
    MAX_DIPS = 24,
    /* A dip is measured from this many lags on either side. */
    MARGIN = 2,
    /* The points that locate a dip are at most lag / MIN_SPACINGS_PER_PERIOD away from it. */
    MIN_SPACINGS_PER_PERIOD = 12,
};

/* A dip ends only where the aperiodicity rises above this again, so that noise does not split the
 * dip. */
static const float rim_aperiodicity = 0.7F;

/* Every multiple of the period has a dip, so the shortest lag wins unless it is clearly worse than
 * the best dip. Its aperiodicity may exceed the best by min_tolerance plus the best value, but by
 * no more than max_tolerance. */
static const double min_tolerance = 0.04;
static const double max_tolerance = 0.15;

/* These values guard against octave errors. Odd harmonics that are 20 dB below the even ones leave
 * a difference of only 0.02 at half the period. The dip at twice the lag therefore gets a finer
 * test, and wins if it is better by octave_tolerance. Its aperiodicity is first multiplied by
 * octave_penalty, unless it is the period that is already being followed. */
static const double octave_tolerance = 0.006;
static const double octave_penalty = 2;
static const double octave_mistuning = 0.03;
/* The aliasing of a sawtooth or square wave that is not band-limited can look like such harmonics,
 * so the tolerance is larger for a bright tone. */
static const double tolerance_per_brightness = 0.8;

typedef struct {
    double lag;
    double bottom; /* This is the difference at the dip's lag. */
    double mean;   /* This is the mean of the difference at all shorter lags. */
} Dip;

typedef struct {
    Dip dips[MAX_DIPS];
    size_t count;
} Dips;

REALTIME static double aperiodicity_of(Dip dip)
{
    return dip.bottom / dip.mean;
}

/* Finds the bottom of a dip by fitting a quartic through five lags. A parabola would make a bright
 * tone seem less periodic whenever its period fell between two lags. */
REALTIME static Dip measure_dip(const float *at_lag, size_t lag, double mean)
{
    const float *middle = at_lag + lag;
    const double near_even = (double)(middle[1] + middle[-1]) / 2 - (double)middle[0];
    const double far_even = (double)(middle[2] + middle[-2]) / 2 - (double)middle[0];
    const double near_odd = (double)(middle[1] - middle[-1]) / 2;
    const double far_odd = (double)(middle[2] - middle[-2]) / 2;
    const double quartic = (far_even - 4 * near_even) / 12;
    const double cubic = (far_odd - 2 * near_odd) / 6;
    const double square = near_even - quartic;
    const double linear = near_odd - cubic;

    double x = 0;
    if (square > 0) {
        x = clamp(-linear / (2 * square), -1, 1);
        x = clamp(-(linear + x * x * (3 * cubic + 4 * x * quartic)) / (2 * square), -1, 1);
    }
    const double rise = x * (linear + x * (square + x * (cubic + x * quartic)));
    return (Dip){(double)lag + x, fmax(0, (double)middle[0] + rise), mean};
}

/* Noise makes the floor of a broad dip uneven, so such a dip is located by a parabola through its
 * sides. */
REALTIME static PitchPeriod period_of(const DifferenceFunction *difference, Dip dip)
{
    const size_t lag = (size_t)lround(dip.lag);
    const size_t widest = smaller(lag / MIN_SPACINGS_PER_PERIOD, difference->lag_count - 1 - lag);
    const float *middle = difference->at_lag + lag;
    size_t spacing = 1;
    while (spacing < widest && *(middle - spacing) + middle[spacing] < 4 * *middle) {
        spacing++;
    }
    const double before = (double)(*(middle - spacing) - *middle);
    const double after = (double)(middle[spacing] - *middle);
    PitchPeriod period = {.frames = dip.lag, .aperiodicity = aperiodicity_of(dip)};
    if (before + after > 0) {
        period.uncertainty = (double)spacing * sqrt(2 * dip.bottom / (before + after)) / dip.lag;
    }
    if (spacing > MARGIN && before > 0 && after > 0) {
        period.frames = (double)lag + (double)spacing * (before - after) / (2 * (before + after));
    }
    return period;
}

REALTIME static void find_dips(Dips *found, const DifferenceFunction *difference, double min_mean)
{
    const float *at_lag = difference->at_lag;
    const size_t last = difference->lag_count - 1 - MARGIN;
    float sum = at_lag[1];
    size_t lowest = 0;
    float mean_at_lowest = 0;
    found->count = 0;
    for (size_t lag = MARGIN; lag <= last && found->count < MAX_DIPS; lag++) {
        sum += at_lag[lag];
        const float scaled = at_lag[lag] * (float)(int)lag;
        if (scaled < (float)NOISE_APERIODICITY * sum &&
            (lowest == 0 || at_lag[lag] < at_lag[lowest])) {
            lowest = lag;
            mean_at_lowest = sum / (float)(int)lag;
        } else if (lowest != 0 && (scaled > rim_aperiodicity * sum || lag == last)) {
            if ((double)mean_at_lowest > min_mean) {
                found->dips[found->count++] = measure_dip(at_lag, lowest, (double)mean_at_lowest);
            }
            lowest = 0;
        }
    }
}

/* `found` must hold at least one dip. */
REALTIME static Dip first_good_dip(const Dips *found)
{
    double best = INFINITY;
    for (size_t i = 0; i < found->count; i++) {
        best = fmin(best, aperiodicity_of(found->dips[i]));
    }
    const double limit = best + fmin(min_tolerance + best, max_tolerance);
    size_t first = 0;
    while (first + 1 < found->count && aperiodicity_of(found->dips[first]) > limit) {
        first++;
    }
    return found->dips[first];
}

REALTIME static bool is_twice(double lag, Dip dip)
{
    return fabs(lag - 2 * dip.lag) < octave_mistuning * lag;
}

/* Returns the aperiodicity without the part that is due to a change of level. Otherwise a swell or
 * a decay would count four times as much against the dip at twice the lag. */
REALTIME static double aperiodicity_of_shape(const DifferenceFunction *difference, Dip dip)
{
    return fmax(0, dip.bottom - difference_of_level(difference, (size_t)lround(dip.lag))) /
           dip.mean;
}

/* Returns how much more the signal changes from one frame to the next than a sine with the dip's
 * period would. */
REALTIME static double brightness_of(const DifferenceFunction *difference, Dip dip)
{
    const double of_sine = 1 - cos(2 * M_PI / dip.lag);
    return fmax(0, (double)difference->at_lag[1] / dip.mean - of_sine);
}

REALTIME static Dip correct_octave(const DifferenceFunction *difference, const Dips *found, Dip dip,
                                   double followed_frames)
{
    const double penalty = is_twice(followed_frames, dip) ? 1 : octave_penalty;
    const double tolerance =
        octave_tolerance + tolerance_per_brightness * brightness_of(difference, dip);
    const double limit = (aperiodicity_of_shape(difference, dip) - tolerance) / penalty;
    for (size_t i = 0; i < found->count; i++) {
        const Dip lower = found->dips[i];
        if (is_twice(lower.lag, dip) && aperiodicity_of_shape(difference, lower) < limit) {
            return lower;
        }
    }
    return dip;
}

REALTIME PitchPeriod period_find(const DifferenceFunction *difference, double min_power,
                                 double followed_frames)
{
    /* Between uncorrelated parts of a signal, the mean squared difference is twice the power. */
    const double min_mean = fmax(2 * min_power, difference_precision(difference));
    Dips found;
    find_dips(&found, difference, min_mean);
    if (found.count == 0) {
        return (PitchPeriod){.aperiodicity = NOISE_APERIODICITY};
    }
    const Dip dip = correct_octave(difference, &found, first_good_dip(&found), followed_frames);
    return period_of(difference, dip);
}
