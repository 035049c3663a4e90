#include "dsp/binaural/cancellers.h"

Cancellers *cancellers_create(const EngineFormat *format, const CancellerDesign *design)
{
    Cancellers *cancellers = ALLOCATE(Cancellers, 1);
    if (cancellers == NULL) {
        return NULL;
    }
    cancellers->hrtf = hrtf_retain(design->hrtf);
    cancellers->pairs = design->pairs;
    for (size_t i = 0; i < design->pairs.count; i++) {
        if (!filter_matrix_build(&cancellers->matrices[i], &design->responses[i],
                                 format->tick_frames, format->kernels)) {
            cancellers_destroy(cancellers);
            return NULL;
        }
    }
    return cancellers;
}

void cancellers_destroy(Cancellers *cancellers)
{
    if (cancellers == NULL) {
        return;
    }
    for (size_t i = 0; i < cancellers->pairs.count; i++) {
        filter_matrix_release(&cancellers->matrices[i]);
    }
    hrtf_release(cancellers->hrtf);
    free(cancellers);
}

REALTIME void cancellers_render(Cancellers *cancellers, const Bus *feeds, Span span)
{
    for (size_t i = 0; i < cancellers->pairs.count; i++) {
        const uint32_t *channels = cancellers->pairs.all[i].outputs;
        float *const outputs[] = {bus_channel(feeds, channels[0]), bus_channel(feeds, channels[1])};
        filter_matrix_run(&cancellers->matrices[i], outputs, span);
    }
}
