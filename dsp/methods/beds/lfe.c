/* This method plays a bed's low-frequency effects (LFE) channel from the subwoofers unchanged,
 * whatever the source's position. */
#include "dsp/methods/common/gain_matrix.h"

typedef struct {
    GainMatrix matrix;
    float gains[MAX_OUTPUTS];
} Lfe;

static Renderer *create(const MethodSetup *setup, Error *error)
{
    const Layout *layout = setup->layout;
    Lfe *lfe = (Lfe *)gain_matrix_create(sizeof(Lfe), &lfe_method, setup, layout->output_count,
                                         layout->count, error);
    if (lfe == NULL) {
        return NULL;
    }
    layout_bass_gains(layout, lfe->gains);
    return (Renderer *)lfe;
}

REALTIME static void update_source(Renderer *renderer, const PathUpdate *update)
{
    Lfe *lfe = (Lfe *)renderer;
    for (uint32_t output = 0; output < lfe->matrix.output_count && update->gain > 0; output++) {
        levels_add(&lfe->matrix.levels, output, update->gain * lfe->gains[output]);
    }
    gain_matrix_move(&lfe->matrix, update);
}

const Method lfe_method = {
    .paths = PATHS_DIRECT,
    .create = create,
    .destroy = gain_matrix_destroy,
    .update = update_source,
    .hold = gain_matrix_hold,
    .render = gain_matrix_render,
};
