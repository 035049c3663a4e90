#include "dsp/methods/common/gain_matrix.h"

bool gain_matrix_init(GainMatrix *matrix, const Method *method, const MethodSetup *setup,
                      size_t output_count, size_t max_open)
{
    const size_t path_count = setup->path_count;
    *matrix = (GainMatrix){
        .renderer.method = method,
        .kernels = setup->format.kernels,
        .path_count = path_count,
        .output_count = output_count,
        .played = {0, output_count},
        .faders = ALLOCATE(Faders, path_count),
        .fader_storage = ALLOCATE(IndexedFader, (path_count * max_open)),
    };
    if (matrix->faders == NULL || matrix->fader_storage == NULL) {
        return false;
    }
    for (size_t path = 0; path < path_count; path++) {
        matrix->faders[path].open = matrix->fader_storage + path * max_open;
    }
    return levels_allocate(&matrix->levels, matrix->output_count);
}

void gain_matrix_release(GainMatrix *matrix)
{
    free(matrix->faders);
    free(matrix->fader_storage);
    levels_release(&matrix->levels);
}

GainMatrix *gain_matrix_create(size_t size, const Method *method, const MethodSetup *setup,
                               size_t output_count, size_t max_open, Error *error)
{
    GainMatrix *matrix = memory_allocate(1, size);
    if (matrix == NULL || !gain_matrix_init(matrix, method, setup, output_count, max_open)) {
        error_set(error, OUT_OF_MEMORY);
        gain_matrix_destroy((Renderer *)matrix);
        return NULL;
    }
    return matrix;
}

void gain_matrix_destroy(Renderer *renderer)
{
    if (renderer != NULL) {
        gain_matrix_release((GainMatrix *)renderer);
        free(renderer);
    }
}

REALTIME void gain_matrix_move(GainMatrix *matrix, const PathUpdate *update)
{
    Faders *faders = &matrix->faders[update->path];
    if (slice_count(matrix->played) < matrix->output_count) {
        levels_keep(&matrix->levels, matrix->played);
    }
    matrix->open_count -= faders->count;
    faders_move(faders, &matrix->levels, update->at_once);
    matrix->open_count += faders->count;
}

REALTIME void gain_matrix_hold(Renderer *renderer, size_t path)
{
    GainMatrix *matrix = (GainMatrix *)renderer;
    matrix->open_count -= matrix->faders[path].count;
    faders_hold(&matrix->faders[path]);
    matrix->open_count += matrix->faders[path].count;
}

REALTIME void gain_matrix_mix(const GainMatrix *matrix, const float *const *signals, const Bus *bus,
                              Span span)
{
    for (size_t path = 0; matrix->open_count > 0 && path < matrix->path_count; path++) {
        const Faders *faders = &matrix->faders[path];
        if (signals[path] != NULL && faders->count > 0) {
            matrix->kernels->scatter(bus->samples, bus->stride, signals[path], faders, span);
        }
    }
}

REALTIME void gain_matrix_render(Renderer *renderer, const float *const *signals, const Mix *mix,
                                 Span span)
{
    const GainMatrix *matrix = (GainMatrix *)renderer;
    gain_matrix_mix(matrix, signals, &mix->feeds[matrix->feed], span);
}
