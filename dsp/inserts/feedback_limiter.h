/* The feedback limiter keeps a bank of comb filters from growing without bound.
 *
 * Noise comes out about as loud as it goes in, but a tone on a resonance would come out up to 50 dB
 * louder. So the sum of the peak levels in all the loops has a ceiling, which is set by the input's
 * peak. Above the ceiling, every loop is given more loss. That loss has no limit, and the ceiling
 * decays unless the input holds it up. So the bank cannot run away or ring for ever, whatever is
 * done to the loops.
 *
 * Losses are in nepers. */
#pragma once

#include "base/os/realtime.h"

/* This is -140 dBFS. */
#define SILENT_RING_LEVEL 1e-7

/* A zeroed struct has not had any input yet. */
typedef struct {
    double input_peak; /* The bank raises this to the input's peak during each tick. */
    double ceiling;
} FeedbackLimiter;

/* Call this at the start of each tick, with the sum of the loops' peaks and the loss that the loops
 * are set to. Returns how far that level is over the ceiling, as a fraction of the ceiling. */
REALTIME double feedback_limiter_find_excess(FeedbackLimiter *limiter, double level,
                                             double loss_per_second, double tick_seconds);

/* Returns the loss that one loop must add in each period at that excess. */
REALTIME double feedback_limiter_added_loss(double excess, double periods_per_tick);
/* Returns the input gain of a loop that loses `loss` in each period. The gain preserves the energy
 * of noise, unless a tone could then grow faster than the added loss can stop it. */
REALTIME double feedback_limiter_drive(double loss, double periods_per_tick, double comb_count);
