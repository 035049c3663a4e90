#include "dsp/inserts/feedback_limiter.h"

#include <math.h>

/* These three are multiples of the input's peak. They are the ceiling, the most that the loops may
 * grow in the ticks before added loss takes effect, and a level that is safe without added loss. */
static const double ceiling_ratio = 2;
static const double max_growth = 1.5;
static const double safe_level = 2.8;
static const double reaction_ticks = 4;
/* At twice the ceiling, the first of these losses is added in each tick, but no more than the
 * second in each period. */
static const double added_loss_per_tick = 0.3;
static const double added_loss_per_period = 0.7;
/* The ceiling decays half as fast as the combs ring out, and by at most this many nepers a
 * second. */
static const double max_decay_rate = 2;
/* The ceiling is also at most this many times the combs' level, so a loud moment is soon
 * forgotten. */
static const double max_headroom = 2;

REALTIME double feedback_limiter_find_excess(FeedbackLimiter *limiter, double level,
                                             double loss_per_second, double tick_seconds)
{
    const double decay_rate = fmin(loss_per_second / 2, max_decay_rate);
    const double decayed =
        fmin(limiter->ceiling * (1 - decay_rate * tick_seconds), max_headroom * level);
    limiter->ceiling = fmax(decayed, ceiling_ratio * limiter->input_peak);
    limiter->input_peak = 0;
    return fmax(level / fmax(limiter->ceiling, SILENT_RING_LEVEL / max_headroom) - 1, 0);
}

REALTIME double feedback_limiter_added_loss(double excess, double periods_per_tick)
{
    return excess * fmin(added_loss_per_tick / periods_per_tick, added_loss_per_period);
}

REALTIME double feedback_limiter_drive(double loss, double periods_per_tick, double comb_count)
{
    const double loop_gain = exp(-loss);
    const double equal_energy = sqrt((1 - loop_gain * loop_gain) / comb_count);
    const double slow = max_growth / (1 + reaction_ticks * periods_per_tick);
    const double safe = safe_level * (1 - loop_gain);
    return fmin(equal_energy, fmax(slow, safe) / comb_count);
}
