#include "dsp/core/return_layout.h"

#include "dsp/core/ears.h"

void return_layout_init(ReturnLayout *return_layout, const Layout *layout, bool is_headphones)
{
    return_layout->is_headphones = is_headphones;
    return_layout->output_count = layout->output_count;
    return_layout->count = 0;
    if (is_headphones) {
        return_layout->speakers[return_layout->count++] = (Return){{-1, 0, 0}, LEFT_EAR};
        return_layout->speakers[return_layout->count++] = (Return){{1, 0, 0}, RIGHT_EAR};
    }
    for (size_t i = 0; i < layout->count && !is_headphones; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        if (!speaker->is_sub) {
            return_layout->speakers[return_layout->count++] =
                (Return){vector_direction(speaker->position), speaker->output};
        }
    }
    return_layout->played = (Slice){0, return_layout->count};
}

/* One is always kept, so that there is a reverb. */
void return_layout_restrict(ReturnLayout *return_layout, const Layout *layout, Slice outputs)
{
    if (return_layout->is_headphones || layout_has_sub_among(layout, outputs)) {
        return;
    }
    Slice *played = &return_layout->played;
    while (slice_count(*played) > 1 &&
           !slice_has(outputs, return_layout->speakers[played->first].output)) {
        played->first++;
    }
    while (slice_count(*played) > 1 &&
           !slice_has(outputs, return_layout->speakers[played->end - 1].output)) {
        played->end--;
    }
}
