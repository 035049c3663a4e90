#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/bounds.h"
#include "dsp/geometry.h"

typedef struct {
    Vector position;
    uint32_t output; /* from 0; no two are the same */
    bool is_sub;
} Loudspeaker;

/* Loudspeakers that have passed config/plan.c's checks. */
typedef struct {
    Loudspeaker speakers[MAX_OUTPUTS];
    size_t count;
    size_t output_count; /* up to the highest output in use, gaps included */
} Layout;

/* Copies those that are not subwoofers, and returns how many: one at least. */
size_t layout_list_main(const Layout *layout, Loudspeaker *speakers);

/* Whether none of those is more than 5 degrees from the horizon. */
bool layout_is_flat(const Layout *layout);
