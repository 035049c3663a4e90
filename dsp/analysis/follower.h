/* Follows the pitch, level and tonalness of one input. Each tick goes through level.h for its
 * level, and through band.h, difference.h and period.h for a reading of its pitch. trust.h decides
 * whether to believe that, and notes.h whether it is a new note. */
#pragma once

#include "dsp/analysis/features.h"
#include "dsp/core/format.h"

typedef struct Follower Follower;

/* NULL when out of memory. */
Follower *follower_create(const Format *format);
void follower_destroy(Follower *follower);

/* Takes a span; NULL is silence. The hearing changes only as a tick ends. */
REALTIME void follower_process(Follower *follower, const float *samples, Threshold threshold,
                               Span span);

REALTIME const SignalFeatures *follower_features(const Follower *follower);
