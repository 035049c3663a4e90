#include "dsp/convolution/late_stage.h"

bool late_stage_start(LateStage *stage, const SegmentSetup *setup, int priority, Error *error)
{
    *stage = (LateStage){.kernels = setup->kernels};
    if (!segment_allocate(&stage->segment, setup)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    stage->worker = block_worker_create(&stage->segment, priority, error);
    if (stage->worker != NULL) {
        stage->filling = block_worker_next(stage->worker);
    }
    return stage->worker != NULL;
}

void late_stage_release(LateStage *stage)
{
    block_worker_destroy(stage->worker);
    segment_release(&stage->segment);
}

REALTIME static size_t block_frames(const LateStage *stage)
{
    return stage->segment.bank->tick_frames;
}

/* Fades in or out over one tick, along a curve that is flat at both ends (smoothstep). */
REALTIME static void fade(float *samples, bool fades_in, Span span)
{
    for (size_t i = 0; i < span.frames; i++) {
        const float time = fades_in ? span_time(span, i) : 1 - span_time(span, i);
        samples[i] *= time * time * (3 - 2 * time);
    }
}

REALTIME static void collect_block(LateStage *stage, HostTiming *host_timing)
{
    const bool is_late =
        stage->pending != NULL && !block_worker_is_done(stage->worker, stage->pending);
    host_timing->dropouts += is_late ? 1 : 0;
    stage->ending = stage->playing;
    stage->playing = is_late ? NULL : stage->pending;
    stage->pending = NULL;
    stage->fades_in = stage->has_dropped_out;
    stage->has_dropped_out = is_late;
}

REALTIME static void submit_block(LateStage *stage, HostTiming *host_timing)
{
    if (stage->ringing_blocks > 0 && stage->filling == NULL) {
        /* A block of input is missing, so the segment's history would play at the wrong time. */
        host_timing->dropouts++;
        stage->must_clear_history = true;
        stage->has_lost_input = true;
    } else if (stage->ringing_blocks > 0) {
        stage->filling->clears_history = stage->must_clear_history;
        stage->must_clear_history = false;
        stage->has_lost_input = false;
        stage->pending = stage->filling;
        /* If the host's period is longer than a block, the worker would get no time between two
         * blocks. The callback has that much more time, so it does the work itself. */
        block_worker_submit(stage->worker, host_timing->period > block_frames(stage));
    }
    stage->ringing_blocks -= stage->ringing_blocks > 0 ? 1 : 0;
    stage->filling = block_worker_next(stage->worker);
}

REALTIME static void mix_output(const LateStage *stage, const Bus *outputs, Span span)
{
    const size_t tick = stage->position / span.tick_frames;
    const ConvolutionBlock *block = tick == 0 ? stage->ending : stage->playing;
    const size_t first =
        (stage->position + block_frames(stage) - span.tick_frames) % block_frames(stage);
    const bool fades_out = tick == 0 && stage->playing == NULL;
    const bool fades_in = tick == 1 && stage->fades_in;
    for (size_t i = 0; block != NULL && i < stage->segment.count; i++) {
        float *samples = bus_channel(&block->outputs, i) + first;
        if (fades_out || fades_in) {
            fade(samples, fades_in, span);
        }
        stage->kernels->mix(bus_channel(outputs, i), samples, FULL_GAIN, span);
    }
}

/* Keeps the block in broadcast form for as long as its inputs are. When they begin to differ, this
 * copies the frames so far from the first input to the others. Returns how many inputs have to be
 * filled from here on. */
REALTIME static size_t update_broadcast(ConvolutionBlock *block, size_t filled_frames,
                                        bool stays_broadcast)
{
    const bool was_broadcast = filled_frames == 0 || block->is_broadcast;
    block->is_broadcast = was_broadcast && stays_broadcast;
    const size_t count = block->is_broadcast ? 1 : block->inputs.channel_count;
    for (size_t i = 1; was_broadcast && i < count; i++) {
        memcpy(bus_channel(&block->inputs, i), block->inputs.samples,
               filled_frames * sizeof(float));
    }
    return count;
}

REALTIME static void store_input(const LateStage *stage, const Bus *inputs, Span span)
{
    if (stage->filling == NULL) {
        return;
    }
    const size_t count =
        update_broadcast(stage->filling, stage->position, bus_is_broadcast(inputs));
    for (size_t i = 0; i < count; i++) {
        float *samples = bus_channel(&stage->filling->inputs, i) + stage->position;
        memcpy(samples, bus_channel(inputs, i), span.frames * sizeof(float));
        if (stage->has_lost_input && stage->position < span.tick_frames) {
            fade(samples, true, span);
        }
    }
}

REALTIME void late_stage_render(LateStage *stage, const Bus *inputs, bool is_sounding,
                                const Bus *outputs, HostTiming *host_timing, Span span)
{
    if (stage->position == block_frames(stage)) {
        collect_block(stage, host_timing);
        submit_block(stage, host_timing);
        stage->position = 0;
    }
    if (is_sounding) {
        stage->ringing_blocks = segment_memory_blocks(&stage->segment) + 1;
    }
    store_input(stage, inputs, span);
    mix_output(stage, outputs, span);
    stage->position += span.frames;
}

REALTIME bool late_stage_is_ringing(const LateStage *stage)
{
    return stage->ringing_blocks > 0 || stage->pending != NULL || stage->playing != NULL;
}

REALTIME void late_stage_clear(LateStage *stage)
{
    if (stage->filling != NULL) {
        bus_clear(&stage->filling->inputs, (Span){.frames = stage->position});
    }
    stage->pending = NULL;
    stage->playing = NULL;
    stage->ending = NULL;
    stage->ringing_blocks = 0;
    stage->has_lost_input = false;
    stage->must_clear_history = true;
}
