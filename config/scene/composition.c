#include "config/scene/composition.h"

#include <string.h>

Composition *composition_open(Compositions *all, size_t performer)
{
    if (!all->is_open[performer]) {
        all->each[performer] = all->blank;
        all->is_open[performer] = true;
    }
    return &all->each[performer];
}

void compositions_copy(Compositions *zeros, const Compositions *all)
{
    memcpy(zeros, all, offsetof(Compositions, each));
    for (size_t i = 0; i < MAX_PERFORMERS; i++) {
        if (all->is_open[i]) {
            zeros->each[i] = all->each[i];
        }
    }
}

void compositions_reset(Compositions *all)
{
    for (size_t i = 0; i < MAX_PERFORMERS; i++) {
        if (all->is_open[i]) {
            all->each[i] = all->blank;
        }
    }
}
