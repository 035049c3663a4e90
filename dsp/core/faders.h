/* A source uses few of the many loudspeakers or filters, so its gains are kept as short lists. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/slice.h"
#include "dsp/core/curve.h"

/* Levels being summed up by index. All zero between uses. */
typedef struct {
    float *level;
    uint32_t *used; /* the indices whose level is not zero */
    size_t used_count;
} Levels;

/* False when out of memory; levels_release() is safe either way. */
bool levels_allocate(Levels *levels, size_t index_count);
void levels_release(Levels *levels);

/* Only what is above zero is added. */
REALTIME static inline void levels_add(Levels *levels, uint32_t index, float level)
{
    if (level > 0) {
        if (levels->level[index] == 0) {
            levels->used[levels->used_count++] = index;
        }
        levels->level[index] += level;
    }
}

/* For a level of either sign, at an index that is clear. */
REALTIME static inline void levels_set(Levels *levels, uint32_t index, float level)
{
    levels->used[levels->used_count++] = index;
    levels->level[index] = level;
}

REALTIME void levels_clear(Levels *levels);

/* Clears those outside the slice. */
REALTIME void levels_keep(Levels *levels, Slice slice);

/* Scales the levels so that the root of the sum of their squares is `amplitude`. */
REALTIME void levels_normalise(Levels *levels, float amplitude);

typedef struct {
    uint32_t index;
    Fader fader;
} IndexedFader;

/* The faders of one source that are not closed. The owner gives `open` room for every index that
 * three ticks in a row can use. */
typedef struct {
    IndexedFader *open;
    size_t count;
} Faders;

/* Call one of these once a tick. faders_move() takes the levels and leaves them cleared. */
REALTIME void faders_move(Faders *faders, Levels *levels, bool at_once);
REALTIME void faders_hold(Faders *faders);
