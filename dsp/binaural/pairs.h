/* Chooses the loudspeaker pairs that the `transaural` method plays from, and pans between them. */
#pragma once

#include "base/os/realtime.h"
#include "dsp/binaural/hrtf_set.h"
#include "dsp/core/layout.h"

enum {
    MAX_PAIRS = 4
};

/* Each array has the left loudspeaker first and the right one second. */
typedef struct {
    Vector directions[EAR_COUNT];
    uint32_t outputs[EAR_COUNT];
    double angle_deg; /* This is the mean of the two loudspeakers' angles from the front. */
} SpeakerPair;

typedef struct {
    SpeakerPair all[MAX_PAIRS]; /* The pairs are ordered from front to back. */
    size_t count;
} SpeakerPairs;

/* Returns at least one pair, unless the layout has fewer than two main loudspeakers. */
SpeakerPairs pairs_choose(const Layout *layout);

/* Fills in a gain for each pair, at constant power. A source with a `focus` of 1 plays from the two
 * pairs that it is between (Cetta 2007). With a `focus` of 0 it plays from all pairs. */
REALTIME void pairs_pan(const SpeakerPairs *pairs, Vector direction, float focus, float *gains);
