#include "tools/cli/layout/coverage.h"

#include "dsp/core/decibels.h"
#include "dsp/panning/panner.h"

static Vector direction_of(size_t row, size_t column)
{
    return vector_from_polar(
        (Polar){((double)column + 0.5) * CELL_DEG - 180, 90 - ((double)row + 0.5) * CELL_DEG, 1});
}

static void record_cell(Maps *maps, size_t row, size_t column, const Layout *layout,
                        const double *gains)
{
    const GerzonMeasures measures = layout_gerzon_measures(layout, gains);
    const Vector flattening = {1, 1, layout_is_flat(layout) ? 0 : 1};
    maps->maps[MEASURE_LEVEL][row][column] = decibels_of(sqrt(measures.power));
    maps->maps[MEASURE_ERROR][row][column] =
        vector_angle_deg(vector_multiply(measures.energy, flattening),
                         vector_multiply(direction_of(row, column), flattening));
    maps->maps[MEASURE_WIDTH][row][column] =
        2 * degrees(acos(fmin(1, vector_length(measures.energy))));
}

static void fill(Coverage *coverage, const Layout *layout, Panner *panner, Levels *levels,
                 const DecoderDesign *decoding)
{
    uint32_t triangle = 0;
    for (size_t row = 0; row < MAP_ROWS; row++) {
        for (size_t column = 0; column < MAP_COLUMNS; column++) {
            const Vector direction = direction_of(row, column);
            double gains[MAX_OUTPUTS];
            panner_pan(panner, &(Panning){direction, .focus = 1, .amplitude = 1}, &triangle,
                       levels);
            for (size_t output = 0; output < layout->output_count; output++) {
                gains[output] = (double)levels->level[output];
            }
            levels_clear(levels);
            record_cell(&coverage->vbap, row, column, layout, gains);
            decoder_design_gains(decoding, UPPER_BAND, direction, gains);
            record_cell(&coverage->ambisonic, row, column, layout, gains);
        }
    }
}

bool coverage_compute(Coverage *coverage, const Layout *layout, const DecoderChoice *decoder,
                      Error *error)
{
    DecoderDesign decoding;
    Levels levels = {0};
    Panner *panner = NULL;
    if (decoder_design(&decoding, decoder, layout, error) &&
        (levels_allocate(&levels, layout->output_count) || FAIL(error, OUT_OF_MEMORY))) {
        panner = panner_create(layout, PAIR_BY_VECTORS, error);
    }
    const bool is_ready = panner != NULL;
    if (is_ready) {
        coverage->decoder_kind = decoding.kind;
        fill(coverage, layout, panner, &levels, &decoding);
    }
    panner_destroy(panner);
    levels_release(&levels);
    decoder_design_release(&decoding);
    return is_ready;
}
