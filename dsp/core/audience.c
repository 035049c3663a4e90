#include "dsp/core/audience.h"

#include "dsp/core/ears.h"

void audience_init(Audience *audience, const Layout *layout, bool is_headphones)
{
    audience->is_headphones = is_headphones;
    audience->output_count = layout->output_count;
    audience->count = 0;
    if (is_headphones) {
        audience->speakers[audience->count++] = (Return){{-1, 0, 0}, LEFT_EAR};
        audience->speakers[audience->count++] = (Return){{1, 0, 0}, RIGHT_EAR};
    }
    for (size_t i = 0; i < layout->count && !is_headphones; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        if (!speaker->is_sub) {
            audience->speakers[audience->count++] =
                (Return){vector_direction(speaker->position), speaker->output};
        }
    }
    audience->played = (Slice){0, audience->count};
}

/* One is always kept, so that there is a reverb. */
void audience_narrow(Audience *audience, const Layout *layout, Slice outputs)
{
    if (audience->is_headphones || layout_has_sub_among(layout, outputs)) {
        return;
    }
    Slice *played = &audience->played;
    while (slice_count(*played) > 1 &&
           !slice_has(outputs, audience->speakers[played->first].output)) {
        played->first++;
    }
    while (slice_count(*played) > 1 &&
           !slice_has(outputs, audience->speakers[played->end - 1].output)) {
        played->end--;
    }
}
