#include "dsp/analysis/pitch_validator.h"

#include <math.h>
#include <string.h>

#include "base/bounds.h"

/* Each cycle adds -ln(aperiodicity) to the evidence, which measures how much better the cycle
 * repeats than noise would. */
static const double enough_evidence = 13;
static const double min_aperiodicity = 1e-4;
/* At most this many cycles per second count as evidence. A high note must still last longer than
 * its own onset, during which a strong harmonic can look like the fundamental. */
static const double max_cycles_per_second = 160;

/* For the same reason, a tone is not proven while its aperiodicity is still falling, unless it is
 * already too clean to hide a weak fundamental. */
static const double clean_aperiodicity = 0.01;

/* A run ends if its pitch moves faster than any vibrato. One estimate may move as far as is allowed
 * for a whole period, because many waveforms show their timing at only one point of the cycle. */
static const double fastest_octaves_per_second = 3.5;
static const double shortest_step_seconds = 0.006;

/* An estimate is left out as disturbed if its uncertainty is this much higher than is usual for its
 * run. The usual uncertainty falls at once, and rises with the time constant
 * uncertainty_rise_seconds. */
static const double disturbed_factor = 1.7;
static const double disturbed_margin = 0.018;
static const double uncertainty_rise_seconds = 0.06;

/* The pitch also leaves out the newest estimates, over this fraction of a period, because it takes
 * that long to see that a tone has stopped. */
static const double unproven_periods = 0.3;

/* Two overlapping notes repeat at a common subharmonic. For this long after a pitch was accepted, a
 * subharmonic of it is therefore accepted only if it is cleaner than such an overlap. */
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
    validator->evidence -= cycles * log(fmax(estimate.aperiodicity, min_aperiodicity));
}

REALTIME static bool may_be_overlap(const PitchValidator *validator, PitchEstimate estimate)
{
    const double ratio = validator->accepted_hz / estimate.pitch_hz;
    return validator->seconds_since_accepted < overlap_seconds &&
           estimate.aperiodicity > overlap_aperiodicity && round(ratio) > 1 &&
           fabs(ratio - round(ratio)) < subharmonic_mistuning * ratio;
}

/* Returns the mean of the estimates over one period, which smooths the steps between them. */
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
