/* The `vbap` method is vector base amplitude panning. A path plays from the two or three
 * loudspeakers around its direction. */
#include "dsp/methods/common/panned.h"

static void destroy(Renderer *renderer)
{
    if (renderer != NULL) {
        panned_release((Panned *)renderer);
        free(renderer);
    }
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    Panned *vbap = ALLOCATE(Panned, 1);
    error_set(error, OUT_OF_MEMORY);
    if (vbap == NULL || !panned_init(vbap, &vbap_method, setup, PAIR_BY_VECTORS, error)) {
        destroy((Renderer *)vbap);
        return NULL;
    }
    return (Renderer *)vbap;
}

REALTIME static void update_path(Renderer *renderer, const PathUpdate *update)
{
    Panned *vbap = (Panned *)renderer;
    panned_find_levels(vbap, update, path_update_amplitude(update), &vbap->matrix.levels);
    gain_matrix_move(&vbap->matrix, update);
}

const Method vbap_method = {
    .paths = PATHS_ALL,
    .create = create,
    .destroy = destroy,
    .update = update_path,
    .hold = gain_matrix_hold,
    .render = gain_matrix_render,
};
