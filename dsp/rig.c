#include "dsp/rig.h"

static bool add_renderer(Rig *rig, const Method *method, const Layout *layout, Error *error)
{
    const MethodSetup setup = {rig->format, layout, rig->head};
    Renderer *renderer = method->create(&setup, error);
    if (renderer != NULL) {
        rig->renderers[rig->renderer_count++] = renderer;
    }
    return renderer != NULL;
}

static bool build(Rig *rig, const Layout *layout, Error *error)
{
    if (!bus_allocate(&rig->outputs, layout->output_count, rig->format.tick_frames)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    if (rig->head != NULL) {
        return add_renderer(rig, &binaural_method, layout, error);
    }
    for (size_t number = 0; number < METHOD_COUNT; number++) {
        if (!add_renderer(rig, loudspeaker_methods[number], layout, error)) {
            return false;
        }
    }
    return true;
}

Rig *rig_create(const Format *format, const Layout *layout, Head *head, Error *error)
{
    Rig *rig = ALLOCATE(Rig, 1);
    if (rig == NULL) {
        error_set(error, OUT_OF_MEMORY);
        head_destroy(head);
        return NULL;
    }
    rig->format = *format;
    rig->head = head;
    if (!build(rig, layout, error)) {
        rig_destroy(rig);
        return NULL;
    }
    return rig;
}

void rig_destroy(Rig *rig)
{
    if (rig == NULL) {
        return;
    }
    for (size_t i = 0; i < rig->renderer_count; i++) {
        rig->renderers[i]->method->destroy(rig->renderers[i]);
    }
    head_destroy(rig->head);
    free(rig->outputs.samples);
    free(rig);
}

REALTIME void rig_aim(Rig *rig, const Placement *placements)
{
    for (uint32_t number = 0; number < rig->renderer_count; number++) {
        Renderer *renderer = rig->renderers[number];
        for (size_t source = 0; source < rig->format.source_count; source++) {
            const Placement *placement = &placements[source];
            if (rig->has_played && !placement->has_changed) {
                renderer->method->hold(renderer, source);
                continue;
            }
            const float share = rig->head != NULL ? 1 : choice_share(placement->method, number);
            const Aim aim = {placement, source, share * placement->gain, !rig->has_played};
            renderer->method->aim(renderer, &aim);
        }
    }
    rig->has_played = true;
}

REALTIME void rig_render(Rig *rig, const Sources *sources, Span span)
{
    bus_clear(&rig->outputs, span);
    for (size_t i = 0; i < rig->renderer_count; i++) {
        rig->renderers[i]->method->render(rig->renderers[i], sources, &rig->outputs, span);
    }
}
