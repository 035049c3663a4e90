/* The order of a rack's inserts, and how to get from one order to another. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/realtime.h"
#include "dsp/inserts/settings.h"

/* Each kind at most once. All zeros is empty. */
typedef struct {
    InsertKind kinds[MAX_INSERTS];
    size_t count;
} Chain;

typedef struct {
    bool has[INSERT_END];
} KindSet;

/* Up to the first that is no insert, and without repeats. */
REALTIME Chain chain_of(const RackSettings *settings);

REALTIME void chain_remove(Chain *chain, size_t index);

/* Adds each wanted insert that the chain lacks, and returns those that are where they should be.
 * The rest have to fade out and be removed; a later call puts back any that only had to move.
 * As few as can be are moved, and the faintest by `levels`, which has 0 to 1 for each kind. */
REALTIME KindSet chain_approach(Chain *chain, const Chain *wanted, const float *levels);
