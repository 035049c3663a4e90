/* Keeps a bank of combs from running away.
 *
 * Noise comes out about as loud as it goes in. A tone on a peak would come out up to 50 dB louder,
 * so the sum of the peaks in all the loops has a ceiling, set by the input's peak, and over that
 * every loop is given more loss. That loss has no limit, and the ceiling sinks unless the input
 * holds it up. So the bank cannot run away, or ring for ever, whatever is done to the loops.
 *
 * Losses are in nepers. */
#pragma once

#include "base/realtime.h"

/* -140 dBFS. */
#define SILENT_RING_LEVEL 1e-7

/* All zeros has heard nothing. */
typedef struct {
    double input_peak; /* of this tick so far, for the bank to raise */
    double ceiling;
} FeedbackLimiter;

/* Call as a tick starts, with the sum of the loops' peaks and the loss that they are set to.
 * Returns how far that level is over the ceiling, as a share of the ceiling. */
REALTIME double feedback_limiter_find_excess(FeedbackLimiter *limiter, double level,
                                             double loss_per_second, double tick_seconds);

/* For one loop: the loss to add in each period, at that excess. */
REALTIME double feedback_limiter_added_loss(double excess, double periods_per_tick);
/* And the gain of its input, with `loss` in each period. It keeps the energy of noise, unless a
 * tone could then outrun the added loss. */
REALTIME double feedback_limiter_drive(double loss, double periods_per_tick, double comb_count);
