#include "dsp/inserts/feedback_limiter.h"

#include <math.h>

/* These three are times the input's peak: the ceiling; the most that the loops may gain in the
 * ticks that added loss takes to act; and a level that is safe with no such loss. */
static const double held_ceiling = 2;
static const double most_growth = 1.5;
static const double safe_level = 2.8;
static const double reaction_ticks = 4;
/* The added loss at twice the ceiling: in a tick, but no more than the second in a period. */
static const double restraint_a_tick = 0.3;
static const double restraint_a_period = 0.7;
/* The ceiling sinks half as fast as the ring, and no faster than this many nepers a second. */
static const double fastest_sinking = 2;
/* Nor does it stay more than this many times over the ring, so a loud moment is soon forgotten. */
static const double most_headroom = 2;

REALTIME double feedback_limiter_find_excess(FeedbackLimiter *feedback_limiter, double level,
                                             double loss_a_second, double tick_seconds)
{
    const double sinking = fmin(loss_a_second / 2, fastest_sinking);
    const double sunk =
        fmin(feedback_limiter->ceiling * (1 - sinking * tick_seconds), most_headroom * level);
    feedback_limiter->ceiling = fmax(sunk, held_ceiling * feedback_limiter->input_peak);
    feedback_limiter->input_peak = 0;
    return fmax(level / fmax(feedback_limiter->ceiling, FAINTEST_RING / most_headroom) - 1, 0);
}

REALTIME double feedback_limiter_added_loss(double excess, double periods_a_tick)
{
    return excess * fmin(restraint_a_tick / periods_a_tick, restraint_a_period);
}

REALTIME double feedback_limiter_drive(double loss, double periods_a_tick, double comb_count)
{
    const double kept = exp(-loss);
    const double even = sqrt((1 - kept * kept) / comb_count);
    const double slow = most_growth / (1 + reaction_ticks * periods_a_tick);
    const double safe = safe_level * (1 - kept);
    return fmin(even, fmax(slow, safe) / comb_count);
}
