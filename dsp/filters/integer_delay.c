#include "dsp/filters/integer_delay.h"

bool integer_delay_allocate(IntegerDelay *delay, size_t longest_frames, size_t tick_frames)
{
    *delay = (IntegerDelay){.longest_frames = longest_frames};
    return longest_frames == 0 ||
           delay_line_allocate(&delay->line, longest_frames + tick_frames, tick_frames);
}

REALTIME void integer_delay_update(IntegerDelay *delay, size_t frames, bool at_once)
{
    crossfade_advance(&delay->crossfade);
    if (frames == delay->frames || frames > delay->longest_frames ||
        crossfade_is_running(&delay->crossfade)) {
        return;
    }
    delay->old_frames = delay->frames;
    delay->frames = frames;
    if (!at_once) {
        crossfade_start(&delay->crossfade);
    }
}

REALTIME const float *integer_delay_run(IntegerDelay *delay, const Kernels *kernels,
                                        const float *input, float *buffer, Span span)
{
    if (delay->longest_frames == 0) {
        return input != NULL ? input : silent_tick;
    }
    delay_line_write(&delay->line, input, span.frames);
    const float *delayed = delay_line_read(&delay->line, delay->frames + span.frames);
    if (!crossfade_is_running(&delay->crossfade)) {
        return delayed;
    }
    const float *old = delay_line_read(&delay->line, delay->old_frames + span.frames);
    const Curve rising = fader_curve(delay->crossfade.fade_in);
    copy_at_gain(kernels, buffer, delayed, rising, span);
    kernels->mix(buffer, old, curve_complement(rising), span);
    return buffer;
}
