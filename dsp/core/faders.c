#include "dsp/core/faders.h"

#include <math.h>

#include "base/memory.h"

bool levels_allocate(Levels *levels, size_t index_count)
{
    *levels = (Levels){ALLOCATE(float, index_count), ALLOCATE(uint32_t, index_count), 0};
    return levels->level != NULL && levels->used != NULL;
}

void levels_release(Levels *levels)
{
    free(levels->level);
    free(levels->used);
}

REALTIME void levels_clear(Levels *levels)
{
    for (size_t i = 0; i < levels->used_count; i++) {
        levels->level[levels->used[i]] = 0;
    }
    levels->used_count = 0;
}

REALTIME void levels_keep(Levels *levels, Slice slice)
{
    for (size_t i = 0; i < levels->used_count; i++) {
        if (!slice_has(slice, levels->used[i])) {
            levels->level[levels->used[i]] = 0;
        }
    }
}

REALTIME void levels_normalise(Levels *levels, float amplitude)
{
    float power = 0;
    for (size_t i = 0; i < levels->used_count; i++) {
        const float level = levels->level[levels->used[i]];
        power += level * level;
    }
    const float factor = power > 0 ? amplitude / sqrtf(power) : 0;
    size_t kept = 0;
    for (size_t i = 0; i < levels->used_count; i++) {
        const uint32_t index = levels->used[i];
        levels->level[index] *= factor;
        if (levels->level[index] > 0) {
            levels->used[kept++] = index;
        }
    }
    levels->used_count = kept;
}

REALTIME static void drop_closed(Faders *faders)
{
    size_t kept = 0;
    for (size_t i = 0; i < faders->count; i++) {
        if (!fader_is_closed(faders->open[i].fader)) {
            faders->open[kept++] = faders->open[i];
        }
    }
    faders->count = kept;
}

REALTIME void faders_move(Faders *faders, Levels *levels, bool at_once)
{
    for (size_t i = 0; i < faders->count; i++) {
        IndexedFader *open = &faders->open[i];
        fader_move(&open->fader, levels->level[open->index], at_once);
        levels->level[open->index] = 0;
    }
    drop_closed(faders);

    /* The levels that have not been cleared above belong to faders that were closed. */
    for (size_t i = 0; i < levels->used_count; i++) {
        const uint32_t index = levels->used[i];
        if (levels->level[index] != 0) {
            IndexedFader opened = {.index = index};
            fader_move(&opened.fader, levels->level[index], at_once);
            faders->open[faders->count++] = opened;
        }
    }
    levels_clear(levels);
}

REALTIME void faders_hold(Faders *faders)
{
    for (size_t i = 0; i < faders->count; i++) {
        Fader *fader = &faders->open[i].fader;
        fader_move(fader, fader->newest, false);
    }
    drop_closed(faders);
}
