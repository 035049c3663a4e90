#include "dsp/convolution/filter_matrix.h"

bool filter_matrix_allocate_responses(Bus *responses, size_t output_count, size_t frames,
                                      size_t tick_frames)
{
    const size_t ticks = (frames + tick_frames - 1) / tick_frames;
    return bus_allocate(responses, output_count * MATRIX_INPUTS, ticks * tick_frames);
}

bool filter_matrix_build(FilterMatrix *matrix, const Bus *responses, size_t tick_frames,
                         const Kernels *kernels)
{
    *matrix = (FilterMatrix){
        .kernels = kernels,
        .bank = filter_bank_create(responses->channel_count, responses->stride / tick_frames,
                                   tick_frames),
        .output_count = responses->channel_count / MATRIX_INPUTS,
    };
    bool has_memory =
        matrix->bank != NULL && bus_allocate(&matrix->inputs, MATRIX_INPUTS, tick_frames);
    for (size_t i = 0; i < responses->channel_count && has_memory; i++) {
        filter_bank_set(matrix->bank, i, bus_channel(responses, i));
    }
    for (size_t i = 0; i < matrix->output_count && has_memory; i++) {
        matrix->convolvers[i] = convolver_create(matrix->bank, MATRIX_INPUTS, kernels);
        has_memory = matrix->convolvers[i] != NULL;
    }
    return has_memory;
}

void filter_matrix_release(FilterMatrix *matrix)
{
    for (size_t i = 0; i < matrix->output_count; i++) {
        convolver_destroy(matrix->convolvers[i]);
    }
    filter_bank_destroy(matrix->bank);
    free(matrix->inputs.samples);
}

REALTIME void filter_matrix_run(FilterMatrix *matrix, float *const *outputs, Span span)
{
    if (bus_peak(&matrix->inputs, matrix->kernels, span) > 0) {
        matrix->ringing_ticks = convolver_memory_ticks(matrix->convolvers[0]) + 1;
    }
    if (matrix->ringing_ticks == 0) {
        return;
    }
    for (size_t output = 0; output < matrix->output_count; output++) {
        Convolver *convolver = matrix->convolvers[output];
        convolver_begin(convolver);
        for (size_t input = 0; input < MATRIX_INPUTS; input++) {
            convolver_add_fixed(convolver, input, (uint32_t)(output * MATRIX_INPUTS + input),
                                bus_channel(&matrix->inputs, input), span);
        }
        convolver_finish(convolver, outputs[output], span);
    }
    bus_clear(&matrix->inputs, span);
    matrix->ringing_ticks -= span_ends_tick(span) ? 1 : 0;
}
