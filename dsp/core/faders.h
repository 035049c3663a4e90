/* Holds sparse sets of gains. A source uses only a few of the many loudspeakers or filters, so its
 * gains are kept as short lists. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/slice.h"
#include "dsp/core/curve.h"

/* Accumulates a level for each index. All levels are zero between uses. */
typedef struct {
    float *level;
    uint32_t *used; /* Lists the indices whose level is not zero. */
    size_t used_count;
} Levels;

/* Returns false when out of memory. Call levels_release() in either case. */
bool levels_allocate(Levels *levels, size_t index_count);
void levels_release(Levels *levels);

/* Adds to the level at `index`. A level of zero or less is ignored. */
REALTIME static inline void levels_add(Levels *levels, uint32_t index, float level)
{
    if (level > 0) {
        if (levels->level[index] == 0) {
            levels->used[levels->used_count++] = index;
        }
        levels->level[index] += level;
    }
}

/* Sets a level, which may be negative. The index must not be in use yet. */
REALTIME static inline void levels_set(Levels *levels, uint32_t index, float level)
{
    levels->used[levels->used_count++] = index;
    levels->level[index] = level;
}

REALTIME void levels_clear(Levels *levels);

/* Sets the levels outside the slice to zero. */
REALTIME void levels_keep(Levels *levels, Slice slice);

/* Scales the levels so that the root of the sum of their squares is `amplitude`. */
REALTIME void levels_normalise(Levels *levels, float amplitude);

typedef struct {
    uint32_t index;
    Fader fader;
} IndexedFader;

/* Lists the faders of one source that are not closed. The owner must give `open` room for every
 * index that three consecutive ticks can use. */
typedef struct {
    IndexedFader *open;
    size_t count;
} Faders;

/* Call one of these once a tick. faders_move() moves the faders to the levels, and then clears the
 * levels. faders_hold() gives each fader its last level again. */
REALTIME void faders_move(Faders *faders, Levels *levels, bool at_once);
REALTIME void faders_hold(Faders *faders);
