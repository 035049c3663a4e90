#include "dsp/convolution/late_convolver.h"

/* The priorities are lower than JACK's own. The stage with the shorter deadline has the higher
 * one. */
static const struct {
    size_t block_ticks;
    int priority;
} stage_settings[MAX_LATE_STAGES] = {{8, 2}, {64, 1}};

static size_t first_frame_of(size_t stage, size_t tick_frames)
{
    return late_stage_first_frame(stage_settings[stage].block_ticks * tick_frames, tick_frames);
}

size_t late_convolver_first_frame(size_t tick_frames)
{
    return first_frame_of(0, tick_frames);
}

size_t late_convolver_padding(size_t tick_frames)
{
    return stage_settings[MAX_LATE_STAGES - 1].block_ticks * tick_frames;
}

bool late_convolver_start(LateConvolver *late, const EngineFormat *format, size_t frames,
                          size_t count, Error *error)
{
    const size_t tick_frames = format->tick_frames;
    SegmentSetup setup = {0, late_convolver_first_frame(tick_frames), 0, count, format->kernels};
    bool is_started = true;
    while (setup.end_frame < frames && is_started) {
        const size_t stage = late->stage_count++;
        const bool is_last = late->stage_count == MAX_LATE_STAGES;
        setup.first_frame = setup.end_frame;
        setup.end_frame =
            is_last ? frames : smaller(frames, first_frame_of(stage + 1, tick_frames));
        setup.block_frames = stage_settings[stage].block_ticks * tick_frames;
        is_started =
            late_stage_start(&late->stages[stage], &setup, stage_settings[stage].priority, error);
    }
    return is_started;
}

void late_convolver_release(LateConvolver *late)
{
    for (size_t i = 0; i < late->stage_count; i++) {
        late_stage_release(&late->stages[i]);
    }
}

void late_convolver_set(LateConvolver *late, size_t number, const float *response)
{
    for (size_t i = 0; i < late->stage_count; i++) {
        segment_set(&late->stages[i].segment, number, response);
    }
}

REALTIME bool late_convolver_render(LateConvolver *late, const Bus *inputs, bool is_sounding,
                                    const Bus *outputs, HostTiming *host_timing, Span span)
{
    bool is_ringing = false;
    for (size_t i = 0; i < late->stage_count; i++) {
        late_stage_render(&late->stages[i], inputs, is_sounding, outputs, host_timing, span);
        is_ringing = is_ringing || late_stage_is_ringing(&late->stages[i]);
    }
    return is_ringing;
}

REALTIME void late_convolver_clear(LateConvolver *late)
{
    for (size_t i = 0; i < late->stage_count; i++) {
        late_stage_clear(&late->stages[i]);
    }
}
