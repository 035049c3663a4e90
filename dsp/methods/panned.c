#include "dsp/methods/panned.h"

bool panned_init(Panned *panned, const Method *method, const MethodSetup *setup, PairLaw law,
                 Error *error)
{
    const Layout *layout = setup->layout;
    panned->triangles = ALLOCATE(uint32_t, setup->path_count);
    if (!gain_matrix_init(&panned->matrix, method, setup, layout->output_count, layout->count) ||
        panned->triangles == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    panned->panner = panner_create(layout, law, error);
    return panned->panner != NULL;
}

void panned_release(Panned *panned)
{
    gain_matrix_release(&panned->matrix);
    panner_destroy(panned->panner);
    free(panned->triangles);
}

REALTIME void panned_find_levels(Panned *panned, const Aim *aim, float amplitude)
{
    const Placement *placement = aim->placement;
    if (amplitude > 0) {
        /* Inside its radius a source widens, so that it can cross the centre with no jump. */
        const Panning panning = {
            .direction = placement->direction,
            .spread = placement->spread,
            .focus = clamp(placement->distance / placement->radius, 0, 1),
            .amplitude = amplitude,
        };
        panner_pan(panned->panner, &panning, &panned->triangles[aim->path], &panned->matrix.levels);
    }
}
