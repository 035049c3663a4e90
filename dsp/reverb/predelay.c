#include "dsp/reverb/predelay.h"

bool predelay_allocate(Predelay *predelay, const Format *format, size_t count,
                       size_t longest_frames)
{
    const size_t tick_frames = format->tick_frames;
    *predelay = (Predelay){.kernels = format->kernels, .lines = ALLOCATE(DelayLine, count)};
    bool has_memory =
        predelay->lines != NULL && bus_allocate(&predelay->outputs, count, tick_frames);
    for (size_t i = 0; i < count && has_memory; i++) {
        has_memory =
            delay_line_allocate(&predelay->lines[i], longest_frames + tick_frames, tick_frames);
    }
    return has_memory;
}

void predelay_release(Predelay *predelay)
{
    for (size_t i = 0; i < predelay->outputs.channel_count; i++) {
        free(predelay->lines[i].samples);
    }
    free(predelay->lines);
    free(predelay->outputs.samples);
}

REALTIME void predelay_aim(Predelay *predelay, size_t frames, bool at_once)
{
    if (at_once) {
        predelay->frames = frames;
    }
    crossfade_advance(&predelay->crossfade);
    if (frames != predelay->frames && !crossfade_is_running(&predelay->crossfade)) {
        predelay->old_frames = predelay->frames;
        predelay->frames = frames;
        crossfade_start(&predelay->crossfade);
    }
}

REALTIME const float *predelay_run(Predelay *predelay, size_t number, const float *input,
                                   Curve gain, Span span)
{
    DelayLine *line = &predelay->lines[number];
    float *samples = bus_channel(&predelay->outputs, number);
    if (input != NULL) {
        memset(samples, 0, span.frames * sizeof(float));
        predelay->kernels->mix(samples, input, gain, span);
    }
    delay_line_write(line, input != NULL ? samples : NULL, span.frames);

    const float *delayed = delay_line_read(line, predelay->frames + span.frames);
    if (!crossfade_is_running(&predelay->crossfade)) {
        return unless_silent(predelay->kernels, delayed, span);
    }
    const float *old = delay_line_read(line, predelay->old_frames + span.frames);
    const Curve rising = fader_curve(predelay->crossfade.share);
    memset(samples, 0, span.frames * sizeof(float));
    predelay->kernels->mix(samples, delayed, rising, span);
    predelay->kernels->mix(samples, old, curve_complement(rising), span);
    return unless_silent(predelay->kernels, samples, span);
}

REALTIME bool predelay_holds_sound(const Predelay *predelay)
{
    for (size_t i = 0; i < predelay->outputs.channel_count; i++) {
        if (predelay->lines[i].silent_frames < predelay->frames) {
            return true;
        }
    }
    return false;
}

REALTIME bool predelay_wipe(Predelay *predelay, size_t *budget_frames)
{
    bool is_empty = true;
    for (size_t i = 0; i < predelay->outputs.channel_count; i++) {
        is_empty = delay_line_wipe(&predelay->lines[i], budget_frames) && is_empty;
    }
    return is_empty;
}
