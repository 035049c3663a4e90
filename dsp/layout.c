#include "dsp/layout.h"

static const double flat_within_deg = 5;

size_t layout_list_main(const Layout *layout, Loudspeaker *speakers)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        if (!layout->speakers[i].is_sub) {
            speakers[count++] = layout->speakers[i];
        }
    }
    return count;
}

bool layout_is_flat(const Layout *layout)
{
    for (size_t i = 0; i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        const double height = fabs(vector_direction(speaker->position).z);
        if (!speaker->is_sub && height > sin(radians(flat_within_deg))) {
            return false;
        }
    }
    return true;
}
