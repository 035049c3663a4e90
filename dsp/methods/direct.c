/* `direct`: a source plays from one output, wherever it is placed. */
#include "dsp/methods/gain_matrix.h"

enum {
    /* The two ends of a crossfade, in each of three ticks. */
    MOST_OPEN = 2 * 3
};

static Renderer *create(const MethodSetup *setup, Error *error)
{
    GainMatrix *matrix = ALLOCATE(GainMatrix, 1);
    if (matrix == NULL ||
        !gain_matrix_init(matrix, &direct_method, setup, setup->layout->output_count, MOST_OPEN)) {
        error_set(error, OUT_OF_MEMORY);
        gain_matrix_destroy((Renderer *)matrix);
        return NULL;
    }
    return (Renderer *)matrix;
}

REALTIME static void send_to(GainMatrix *matrix, uint32_t output, float gain)
{
    if (output < matrix->output_count) {
        levels_add(&matrix->levels, output, gain);
    }
}

REALTIME static void aim_source(Renderer *renderer, const Aim *aim)
{
    GainMatrix *matrix = (GainMatrix *)renderer;
    const Choice output = aim->placement->output;
    send_to(matrix, output.from, aim->gain * (1 - output.progress));
    send_to(matrix, output.to, aim->gain * output.progress);
    gain_matrix_move(matrix, aim);
}

const Method direct_method = {PATHS_DIRECT, create,           gain_matrix_destroy,
                              aim_source,   gain_matrix_hold, gain_matrix_render};
