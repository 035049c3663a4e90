#include "dsp/core/return_layout.h"

#include "dsp/core/ears.h"

void return_layout_init(ReturnLayout *returns, const Layout *layout, bool is_headphones)
{
    returns->is_headphones = is_headphones;
    returns->output_count = layout->output_count;
    returns->count = 0;
    if (is_headphones) {
        returns->speakers[returns->count++] = (Return){{-1, 0, 0}, LEFT_EAR};
        returns->speakers[returns->count++] = (Return){{1, 0, 0}, RIGHT_EAR};
    }
    for (size_t i = 0; i < layout->count && !is_headphones; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        if (!speaker->is_sub) {
            returns->speakers[returns->count++] =
                (Return){vector_direction(speaker->position), speaker->output};
        }
    }
    returns->played = (Slice){0, returns->count};
}

/* At least one return is always kept, so that there is a reverb. */
void return_layout_restrict(ReturnLayout *returns, const Layout *layout, Slice outputs)
{
    if (returns->is_headphones || layout_has_sub_among(layout, outputs)) {
        return;
    }
    Slice *played = &returns->played;
    while (slice_count(*played) > 1 &&
           !slice_has(outputs, returns->speakers[played->first].output)) {
        played->first++;
    }
    while (slice_count(*played) > 1 &&
           !slice_has(outputs, returns->speakers[played->end - 1].output)) {
        played->end--;
    }
}
