/* The `direct` method plays a source from one output, whatever the source's position. */
#include "dsp/methods/common/gain_matrix.h"

enum {
    /* A source uses the two outputs of a crossfade, in each of three ticks. */
    MAX_OPEN = 2 * 3
};

static Renderer *create(const MethodSetup *setup, Error *error)
{
    return (Renderer *)gain_matrix_create(sizeof(GainMatrix), &direct_method, setup,
                                          setup->layout->output_count, MAX_OPEN, error);
}

REALTIME static void send_to(GainMatrix *matrix, uint32_t output, float gain)
{
    if (output < matrix->output_count) {
        levels_add(&matrix->levels, output, gain);
    }
}

REALTIME static void update_source(Renderer *renderer, const PathUpdate *update)
{
    GainMatrix *matrix = (GainMatrix *)renderer;
    const FadingChoice output = update->placement->params->output;
    send_to(matrix, output.from, update->gain * (1 - output.progress));
    send_to(matrix, output.to, update->gain * output.progress);
    gain_matrix_move(matrix, update);
}

const Method direct_method = {
    .paths = PATHS_DIRECT,
    .create = create,
    .destroy = gain_matrix_destroy,
    .update = update_source,
    .hold = gain_matrix_hold,
    .render = gain_matrix_render,
};
