#include "dsp/core/layout.h"

static const double flat_within_deg = 5;

size_t layout_list_main(const Layout *layout, Loudspeaker *speakers)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        if (loudspeaker_is_main(&layout->speakers[i])) {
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
        if (loudspeaker_is_main(speaker) && height > sin(radians(flat_within_deg))) {
            return false;
        }
    }
    return true;
}

size_t layout_count(const Layout *layout, bool (*is_counted)(const Loudspeaker *))
{
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        count += is_counted(&layout->speakers[i]) ? 1 : 0;
    }
    return count;
}

void layout_bass_gains(const Layout *layout, float *gains)
{
    const bool has_subs = layout_count(layout, loudspeaker_is_working_sub) > 0;
    bool (*plays)(const Loudspeaker *) =
        has_subs ? loudspeaker_is_working_sub : loudspeaker_is_main;
    const float gain = 1 / (float)layout_count(layout, plays);
    for (size_t i = 0; i < layout->count; i++) {
        gains[layout->speakers[i].output] = plays(&layout->speakers[i]) ? gain : 0;
    }
}

Compensation layout_compensation(const Layout *layout, const Loudspeaker *speaker)
{
    const double distance = vector_length(speaker->position);
    if (!is_off_centre(distance)) {
        return (Compensation){0, 1};
    }
    double furthest = 0;
    for (size_t i = 0; i < layout->count; i++) {
        furthest = fmax(furthest, vector_length(layout->speakers[i].position));
    }
    return (Compensation){furthest - distance, distance / furthest};
}

GerzonMeasures layout_gerzon_measures(const Layout *layout, const double *gains)
{
    GerzonMeasures measures = {.power = NEGLIGIBLE * NEGLIGIBLE};
    for (size_t i = 0; i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        const double power = gains[speaker->output] * gains[speaker->output];
        measures.power += power;
        measures.energy =
            vector_add(measures.energy, vector_scale(vector_direction(speaker->position), power));
    }
    measures.energy = vector_scale(measures.energy, 1 / measures.power);
    return measures;
}

bool layout_has_sub_among(const Layout *layout, Slice outputs)
{
    for (size_t i = 0; i < layout->count; i++) {
        if (layout->speakers[i].is_sub && slice_has(outputs, layout->speakers[i].output)) {
            return true;
        }
    }
    return false;
}
