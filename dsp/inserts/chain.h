/* A chain is the order of a rack's inserts. This file also finds the steps that change one order
 * into another. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/os/realtime.h"
#include "dsp/inserts/settings.h"

/* A chain holds each kind at most once. A zeroed struct is an empty chain. */
typedef struct {
    InsertKind kinds[MAX_INSERTS];
    size_t count;
} Chain;

typedef struct {
    bool has[INSERT_END];
} KindSet;

/* Reads the settings' chain up to the first entry that is not an insert, and skips repeats. */
REALTIME Chain chain_of(const RackSettings *settings);

REALTIME void chain_remove(Chain *chain, size_t index);

/* Adds each wanted insert that the chain lacks, and returns the inserts that are in the right
 * order. The caller must fade out and remove the rest. A later call puts back any that only had to
 * move. As few inserts as possible are moved, and the faintest are moved first. `levels` has a
 * level from 0 to 1 for each kind. */
REALTIME KindSet chain_approach(Chain *chain, const Chain *wanted, const float *levels);
