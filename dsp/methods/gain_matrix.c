#include "dsp/methods/gain_matrix.h"

bool gain_matrix_init(GainMatrix *matrix, const Method *method, const MethodSetup *setup,
                      size_t most_open)
{
    const size_t source_count = setup->format.source_count;
    *matrix = (GainMatrix){
        .renderer = {method},
        .kernels = setup->format.kernels,
        .source_count = source_count,
        .output_count = setup->layout->output_count,
        .faders = ALLOCATE(Faders, source_count),
        .fader_storage = ALLOCATE(IndexedFader, (source_count * most_open)),
    };
    if (matrix->faders == NULL || matrix->fader_storage == NULL) {
        return false;
    }
    for (size_t source = 0; source < source_count; source++) {
        matrix->faders[source].open = matrix->fader_storage + source * most_open;
    }
    return levels_allocate(&matrix->levels, matrix->output_count);
}

void gain_matrix_release(GainMatrix *matrix)
{
    free(matrix->faders);
    free(matrix->fader_storage);
    levels_release(&matrix->levels);
}

REALTIME void gain_matrix_move(GainMatrix *matrix, const Aim *aim)
{
    faders_move(&matrix->faders[aim->source], &matrix->levels, aim->at_once);
}

REALTIME void gain_matrix_hold(Renderer *renderer, size_t source)
{
    faders_hold(&((GainMatrix *)renderer)->faders[source]);
}

REALTIME void gain_matrix_render(Renderer *renderer, const Sources *sources, const Bus *outputs,
                                 Span span)
{
    const GainMatrix *matrix = (GainMatrix *)renderer;
    for (size_t source = 0; source < matrix->source_count; source++) {
        if (!sources->is_sounding[source]) {
            continue;
        }
        const Faders *faders = &matrix->faders[source];
        for (size_t i = 0; i < faders->count; i++) {
            matrix->kernels->mix(bus_channel(outputs, faders->open[i].index),
                                 bus_channel(&sources->bus, source),
                                 fader_curve(faders->open[i].fader), span);
        }
    }
}
