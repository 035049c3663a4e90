#include "dsp/analysis/period.h"

#include <math.h>

#include "dsp/core/geometry.h"

enum {
    /* A tone with more dips than this has shown its period long before. */
    MAX_DIPS = 24,
    /* A dip is measured from this many lags on either side. */
    MARGIN = 2,
    /* The points that place a dip are no further from it than its lag over this. */
    LEAST_SPACINGS_PER_PERIOD = 12,
};

/* A dip ends where the difference is back above this, so that noise does not split it. */
static const float rim_aperiodicity = 0.7F;

/* Every multiple of the period has a dip, so the shortest lag wins unless it is clearly worse than
 * the best: by this much and as much again as the best, up to a limit. */
static const double min_tolerance = 0.04;
static const double max_tolerance = 0.15;

/* Odd harmonics that are 20 dB below the even ones leave a difference of only 0.02 at half the
 * period. So twice the lag is held to a finer test: it wins if it is this much better, after a
 * handicap that it is spared if it is the period already being followed. */
static const double octave_tolerance = 0.006;
static const double octave_penalty = 2;
static const double octave_mistuning = 0.03;
/* The aliases of a crudely made sawtooth or square wave can pass for such harmonics, so the test is
 * less fine for a tone that is bright. */
static const double tolerance_per_brightness = 0.8;

typedef struct {
    double lag;
    double bottom; /* the difference there */
    double mean;   /* of the difference at all shorter lags */
} Dip;

typedef struct {
    Dip dips[MAX_DIPS];
    size_t count;
} Dips;

REALTIME static double aperiodicity_of(Dip dip)
{
    return dip.bottom / dip.mean;
}

/* Finds the bottom by a quartic through five lags. A parabola would make a bright tone
 * seem less periodic whenever its period fell between two lags. */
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

/* Noise roughens the floor of a broad dip, so that is placed by a parabola through its sides. */
REALTIME static Period period_of(const Difference *difference, Dip dip)
{
    const size_t lag = (size_t)lround(dip.lag);
    const size_t widest = smaller(lag / LEAST_SPACINGS_PER_PERIOD, difference->lag_count - 1 - lag);
    const float *middle = difference->at_lag + lag;
    size_t spacing = 1;
    while (spacing < widest && *(middle - spacing) + middle[spacing] < 4 * *middle) {
        spacing++;
    }
    const double before = (double)(*(middle - spacing) - *middle);
    const double after = (double)(middle[spacing] - *middle);
    Period period = {.frames = dip.lag, .aperiodicity = aperiodicity_of(dip)};
    if (before + after > 0) {
        period.uncertainty = (double)spacing * sqrt(2 * dip.bottom / (before + after)) / dip.lag;
    }
    if (spacing > MARGIN && before > 0 && after > 0) {
        period.frames = (double)lag + (double)spacing * (before - after) / (2 * (before + after));
    }
    return period;
}

REALTIME static void find_dips(Dips *found, const Difference *difference, double least_mean)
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
            if ((double)mean_at_lowest > least_mean) {
                found->dips[found->count++] = measure_dip(at_lag, lowest, (double)mean_at_lowest);
            }
            lowest = 0;
        }
    }
}

/* There is at least one. */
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

/* A swell or a decay would count four times as much against twice the lag. */
REALTIME static double aperiodicity_of_shape(const Difference *difference, Dip dip)
{
    return fmax(0, dip.bottom - difference_of_level(difference, (size_t)lround(dip.lag))) /
           dip.mean;
}

/* How much more the sound changes from one frame to the next than a sine of that period would. */
REALTIME static double brightness_of(const Difference *difference, Dip dip)
{
    const double of_sine = 1 - cos(2 * M_PI / dip.lag);
    return fmax(0, (double)difference->at_lag[1] / dip.mean - of_sine);
}

REALTIME static Dip correct_octave(const Difference *difference, const Dips *found, Dip dip,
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

REALTIME Period period_find(const Difference *difference, double least_power,
                            double followed_frames)
{
    /* Between unrelated moments, the mean square of the difference is twice the power. */
    const double least_mean = fmax(2 * least_power, difference_precision(difference));
    Dips found;
    find_dips(&found, difference, least_mean);
    if (found.count == 0) {
        return (Period){.aperiodicity = NOISE_APERIODICITY};
    }
    const Dip dip = correct_octave(difference, &found, first_good_dip(&found), followed_frames);
    return period_of(difference, dip);
}
