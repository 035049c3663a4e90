/* The pairs of loudspeakers that `transaural` plays from. */
#pragma once

#include "base/realtime.h"
#include "dsp/binaural/hrtf_set.h"
#include "dsp/core/layout.h"

enum {
    MAX_PAIRS = 4
};

/* Left, then right. */
typedef struct {
    Vector directions[EAR_COUNT];
    uint32_t outputs[EAR_COUNT];
    double angle_deg; /* from the front: the mean of the two */
} Pair;

typedef struct {
    Pair all[MAX_PAIRS]; /* from front to back */
    size_t count;
} Pairs;

/* None only if the layout has a single main loudspeaker. */
Pairs pairs_choose(const Layout *layout);

/* Fills a gain for each pair, at constant power: a source with a `focus` of 1 plays from the two
 * pairs that it is between (Cetta 2007), and with 0 from all. */
REALTIME void pairs_share(const Pairs *pairs, Vector direction, float focus, float *gains);
