#include "dsp/reverb/predelay.h"

bool predelay_allocate(Predelay *predelay, const EngineFormat *format, size_t count,
                       size_t longest_frames)
{
    const size_t tick_frames = format->tick_frames;
    *predelay = (Predelay){.kernels = format->kernels, .delays = ALLOCATE(IntegerDelay, count)};
    bool has_memory =
        predelay->delays != NULL && bus_allocate(&predelay->outputs, count, tick_frames);
    for (size_t i = 0; i < count && has_memory; i++) {
        has_memory = integer_delay_allocate(&predelay->delays[i], longest_frames, tick_frames);
    }
    return has_memory;
}

void predelay_release(Predelay *predelay)
{
    for (size_t i = 0; i < predelay->outputs.channel_count; i++) {
        free(predelay->delays[i].line.samples);
    }
    free(predelay->delays);
    free(predelay->outputs.samples);
}

REALTIME void predelay_update(Predelay *predelay, size_t frames, bool at_once)
{
    for (size_t i = 0; i < predelay->outputs.channel_count; i++) {
        integer_delay_update(&predelay->delays[i], frames, at_once);
    }
}

REALTIME const float *predelay_run(Predelay *predelay, size_t index, const float *input, Curve gain,
                                   Span span)
{
    const Kernels *kernels = predelay->kernels;
    float *samples = bus_channel(&predelay->outputs, index);
    if (input != NULL) {
        copy_at_gain(kernels, samples, input, gain, span);
    }
    const float *delayed = integer_delay_run(&predelay->delays[index], kernels,
                                             input != NULL ? samples : NULL, samples, span);
    return unless_silent(kernels, delayed, span);
}

REALTIME bool predelay_holds_sound(const Predelay *predelay)
{
    for (size_t i = 0; i < predelay->outputs.channel_count; i++) {
        if (predelay->delays[i].line.silent_frames < predelay->delays[i].frames) {
            return true;
        }
    }
    return false;
}

REALTIME bool predelay_wipe(Predelay *predelay, size_t *budget_frames)
{
    bool is_empty = true;
    for (size_t i = 0; i < predelay->outputs.channel_count; i++) {
        is_empty = delay_line_wipe(&predelay->delays[i].line, budget_frames) && is_empty;
    }
    return is_empty;
}
