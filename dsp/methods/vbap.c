/* `vbap`: a source plays from the two or three loudspeakers round its direction. */
#include "dsp/methods/gain_matrix.h"
#include "dsp/panning/panner.h"

typedef struct {
    GainMatrix matrix;
    Panner *panner;
    uint32_t triangles[MAX_SOURCES];
} Vbap;

static void destroy(Renderer *renderer)
{
    Vbap *vbap = (Vbap *)renderer;
    if (vbap != NULL) {
        gain_matrix_release(&vbap->matrix);
        panner_destroy(vbap->panner);
        free(vbap);
    }
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    Vbap *vbap = ALLOCATE(Vbap, 1);
    if (vbap == NULL ||
        !gain_matrix_init(&vbap->matrix, &vbap_method, setup, setup->layout->count)) {
        error_set(error, OUT_OF_MEMORY);
        destroy((Renderer *)vbap);
        return NULL;
    }
    vbap->panner = panner_create(setup->layout, error);
    if (vbap->panner == NULL) {
        destroy((Renderer *)vbap);
        return NULL;
    }
    return (Renderer *)vbap;
}

REALTIME static void aim_source(Renderer *renderer, const Aim *aim)
{
    Vbap *vbap = (Vbap *)renderer;
    const Placement *placement = aim->placement;
    if (aim->gain > 0) {
        /* Inside its radius a source widens, so that it can cross the centre with no jump. */
        const Panning panning = {
            .direction = placement->direction,
            .spread = placement->spread,
            .focus = clamp(placement->distance / placement->radius, 0, 1),
            .amplitude = aim->gain * placement->distance_gain,
        };
        panner_pan(vbap->panner, &panning, &vbap->triangles[aim->source], &vbap->matrix.levels);
    }
    gain_matrix_move(&vbap->matrix, aim);
}

const Method vbap_method = {create, destroy, aim_source, gain_matrix_hold, gain_matrix_render};
