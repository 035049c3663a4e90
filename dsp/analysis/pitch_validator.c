#include "dsp/analysis/pitch_validator.h"

#include <math.h>
#include <string.h>

#include "base/bounds.h"

/* Each cycle gives the logarithm of how much better it repeats than noise would. */
static const double enough_evidence = 13;
static const double least_aperiodicity = 1e-4;
/* Faster cycles count as no more than these. A high note must still outlast its own onset, during
 * which a strong harmonic can pass for the fundamental. */
static const double max_cycles_per_second = 160;

/* For the same reason, a tone is not proven while it is still growing cleaner, unless it is already
 * too clean to be hiding a weak fundamental. */
static const double clean_aperiodicity = 0.01;

/* A run breaks if its pitch moves faster than any vibrato. A reading may make a whole period's
 * move at once, because many waveforms show their timing at only one point of the cycle. */
static const double fastest_octaves_per_second = 3.5;
static const double shortest_step_seconds = 0.006;

/* A reading that is this much more blurred than is usual for its run has been disturbed by
 * something, and is left out. What is usual falls at once, and takes this long to rise. */
static const double disturbed_factor = 1.7;
static const double disturbed_margin = 0.018;
static const double uncertainty_rise_seconds = 0.06;

/* The pitch also leaves out the readings of this last part of a period, since it takes that long
 * to see that a tone has stopped. */
static const double unproven_periods = 0.3;

/* Two notes that overlap repeat at a subharmonic of both. So for this long after a pitch, its
 * subharmonics must be cleaner than an overlap is. */
static const double overlap_seconds = 0.05;
static const double overlap_aperiodicity = 0.002;
static const double subharmonic_mistuning = 0.03;

REALTIME static void end_run(PitchValidator *validator)
{
    validator->count = 0;
    validator->evidence = 0;
    validator->is_proven = false;
}

REALTIME static bool continues_run(const PitchValidator *validator, double pitch_hz)
{
    const double step_seconds = fmax(1 / pitch_hz, shortest_step_seconds);
    return validator->count > 0 && fabs(log2(pitch_hz / validator->last.pitch_hz)) <
                                       fastest_octaves_per_second * step_seconds;
}

REALTIME static void add_to_run(PitchValidator *validator, PitchEstimate estimate,
                                double tick_seconds)
{
    const double usual = validator->count > 0 ? validator->usual_uncertainty : estimate.uncertainty;
    const double excess = estimate.uncertainty - usual;
    validator->usual_uncertainty =
        usual + fmin(excess, excess * tick_seconds / uncertainty_rise_seconds);
    validator->last = estimate;
    if (estimate.uncertainty > disturbed_factor * usual + disturbed_margin) {
        return;
    }
    memmove(validator->estimates_hz + 1, validator->estimates_hz,
            (MAX_RUN_ESTIMATES - 1) * sizeof(double));
    validator->estimates_hz[0] = estimate.pitch_hz;
    validator->count = smaller(validator->count + 1, MAX_RUN_ESTIMATES);

    const double cycles = tick_seconds * fmin(estimate.pitch_hz, max_cycles_per_second);
    validator->evidence -= cycles * log(fmax(estimate.aperiodicity, least_aperiodicity));
}

REALTIME static bool may_be_overlap(const PitchValidator *validator, PitchEstimate estimate)
{
    const double ratio = validator->accepted_hz / estimate.pitch_hz;
    return validator->seconds_since_accepted < overlap_seconds &&
           estimate.aperiodicity > overlap_aperiodicity && round(ratio) > 1 &&
           fabs(ratio - round(ratio)) < subharmonic_mistuning * ratio;
}

/* The mean over a period, which evens out the steps. */
REALTIME static double pitch_of_run(const PitchValidator *validator, double tick_seconds)
{
    const double period_ticks = 1 / (validator->estimates_hz[0] * tick_seconds);
    const size_t first =
        smaller((size_t)ceil(unproven_periods * period_ticks), validator->count - 1);
    const size_t count = smaller(larger((size_t)lround(period_ticks), 1), validator->count - first);
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += validator->estimates_hz[first + i];
    }
    return sum / (double)count;
}

REALTIME double pitch_validator_check(PitchValidator *validator, PitchEstimate estimate,
                                      double tick_seconds)
{
    validator->seconds_since_accepted += tick_seconds;
    if (estimate.pitch_hz == 0) {
        end_run(validator);
        return 0;
    }
    if (!continues_run(validator, estimate.pitch_hz)) {
        end_run(validator);
    }
    const bool is_getting_cleaner = estimate.aperiodicity > clean_aperiodicity &&
                                    estimate.aperiodicity < validator->last.aperiodicity;
    add_to_run(validator, estimate, tick_seconds);
    validator->is_proven =
        validator->is_proven || (validator->evidence >= enough_evidence && !is_getting_cleaner);
    if (!validator->is_proven || may_be_overlap(validator, estimate)) {
        return 0;
    }
    validator->accepted_hz = pitch_of_run(validator, tick_seconds);
    validator->seconds_since_accepted = 0;
    return validator->accepted_hz;
}
