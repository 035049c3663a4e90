#include "dsp/methods/common/panned.h"

bool panned_init(Panned *panned, const Method *method, const MethodSetup *setup, PairLaw law,
                 Error *error)
{
    const Layout *layout = setup->layout;
    panned->triangles = ALLOCATE(uint32_t, setup->path_count);
    if (!gain_matrix_init(&panned->matrix, method, setup, layout->output_count, layout->count) ||
        panned->triangles == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    panned->matrix.played = slice_within(setup->format.outputs, layout->output_count);
    panned->panner = panner_create(layout, law, error);
    return panned->panner != NULL;
}

void panned_release(Panned *panned)
{
    gain_matrix_release(&panned->matrix);
    panner_destroy(panned->panner);
    free(panned->triangles);
}

REALTIME void panned_find_levels(Panned *panned, const PathUpdate *update, float amplitude,
                                 Levels *levels)
{
    if (amplitude > 0) {
        const Panning panning = panning_of(update->placement, amplitude);
        panner_pan(panned->panner, &panning, &panned->triangles[update->path], levels);
    }
}
