#include "dsp/graph/input_stage.h"

#include "dsp/core/decibels.h"

bool input_stage_allocate(InputStage *stage, const EngineFormat *format)
{
    *stage = (InputStage){.format = *format,
                          .processors = ALLOCATE(SourceProcessor, format->source_count)};
    for (size_t source = 0; stage->processors != NULL && source < format->source_count; source++) {
        stage->processors[source].input = source;
    }
    return stage->processors != NULL &&
           bus_allocate(&stage->crossfade_buffers, format->source_count, format->tick_frames) &&
           bus_allocate(&stage->voices, format->source_count, format->tick_frames);
}

void input_stage_release(InputStage *stage)
{
    for (size_t source = 0; stage->processors != NULL && source < stage->format.source_count;
         source++) {
        follower_destroy(stage->processors[source].follower);
        rack_destroy(stage->processors[source].rack);
    }
    free(stage->processors);
    free(stage->crossfade_buffers.samples);
    free(stage->voices.samples);
}

REALTIME const SignalFeatures *input_stage_features(const InputStage *stage, size_t source)
{
    static const SignalFeatures silence = {.level_db = SILENCE_DB};
    const Follower *follower = stage->processors[source].follower;
    return follower != NULL ? follower_features(follower) : &silence;
}

REALTIME const GrainPosition *input_stage_grain_positions(const InputStage *stage, size_t source)
{
    const Rack *rack = stage->processors[source].rack;
    return rack != NULL ? rack_grain_positions(rack) : NULL;
}

REALTIME static void update_input(SourceProcessor *processor, size_t input, bool is_first)
{
    crossfade_advance(&processor->crossfade);
    if (input == processor->input || crossfade_is_running(&processor->crossfade)) {
        return;
    }
    processor->old_input = processor->input;
    processor->input = input;
    if (!is_first) {
        crossfade_start(&processor->crossfade);
    }
}

REALTIME void input_stage_update(InputStage *stage, const TickState *tick_state, bool is_first)
{
    stage->settings = tick_state->processor_settings;
    stage->processor_count = tick_state->processor_count;
    for (size_t i = 0; i < stage->processor_count; i++) {
        const ProcessorSettings *settings = &stage->settings[i];
        SourceProcessor *processor = &stage->processors[settings->source];
        update_input(processor, settings->input, is_first);
        if (processor->rack != NULL) {
            const InsertUpdate update = {&settings->rack,
                                         input_stage_features(stage, settings->source),
                                         (uint32_t)settings->source + 1, is_first};
            rack_update(processor->rack, &update, settings->fader);
        }
    }
}

/* Returns the input that the source plays, or NULL for silence. A change of input is crossfaded. */
REALTIME static const float *select_input(InputStage *stage, size_t source,
                                          const SourceSignal *signals, Span span)
{
    const SourceProcessor *processor = &stage->processors[source];
    const float *incoming = signals[processor->input].samples;
    const float *outgoing = signals[processor->old_input].samples;
    if (!crossfade_is_running(&processor->crossfade) || (incoming == NULL && outgoing == NULL)) {
        return incoming;
    }
    const Kernels *kernels = stage->format.kernels;
    const Curve fade_in = fader_curve(processor->crossfade.fade_in);
    float *buffer = bus_channel(&stage->crossfade_buffers, source);
    copy_at_gain(kernels, buffer, incoming != NULL ? incoming : silent_tick, fade_in, span);
    kernels->mix(buffer, outgoing != NULL ? outgoing : silent_tick, curve_complement(fade_in),
                 span);
    return buffer;
}

REALTIME static void add_voice(void *context, size_t source, const float *samples, Curve gain,
                               Span span)
{
    InputStage *stage = context;
    float *sum = bus_channel(&stage->voices, source);
    if (!stage->processors[source].has_voices) {
        memset(sum, 0, span.frames * sizeof(float));
        stage->processors[source].has_voices = true;
    }
    stage->format.kernels->mix(sum, samples, gain, span);
}

REALTIME static void process_source(InputStage *stage, const ProcessorSettings *settings,
                                    const SourceSignal *signals, Span span)
{
    SourceProcessor *processor = &stage->processors[settings->source];
    processor->output = select_input(stage, settings->source, signals, span);
    if (processor->follower != NULL) {
        const bool is_own = settings->followed_input == settings->source;
        const float *followed =
            is_own ? processor->output : signals[settings->followed_input].samples;
        follower_process(processor->follower, settings->follows ? followed : NULL,
                         settings->threshold, span);
    }
    if (processor->rack != NULL) {
        processor->output =
            rack_render(processor->rack, processor->output, (VoiceSink){add_voice, stage}, span);
    }
}

REALTIME static void replace_signal(const InputStage *stage, SourceSignal *signal, float *peak,
                                    const float *samples, Span span)
{
    if (samples != NULL && samples != signal->samples) {
        *peak = fmaxf(*peak, stage->format.kernels->peak(samples, span.frames));
    }
    signal->samples = samples;
}

REALTIME void input_stage_render(InputStage *stage, SourceSignal *signals, float *peaks, Span span)
{
    for (size_t i = 0; i < stage->processor_count; i++) {
        process_source(stage, &stage->settings[i], signals, span);
    }
    /* The signals are replaced only after that loop, so that each processor reads the other
     * sources' inputs unprocessed. */
    for (size_t i = 0; i < stage->processor_count; i++) {
        const size_t source = stage->settings[i].source;
        replace_signal(stage, &signals[source], &peaks[source], stage->processors[source].output,
                       span);
    }
    for (size_t source = 0; stage->processor_count > 0 && source < stage->format.source_count;
         source++) {
        if (!stage->processors[source].has_voices) {
            continue;
        }
        float *sum = bus_channel(&stage->voices, source);
        if (signals[source].samples != NULL) {
            stage->format.kernels->mix(sum, signals[source].samples, FULL_GAIN, span);
        }
        replace_signal(stage, &signals[source], &peaks[source], sum, span);
        stage->processors[source].has_voices = false;
    }
}

REALTIME bool input_stage_holds_sound(const InputStage *stage)
{
    for (size_t i = 0; i < stage->processor_count; i++) {
        const Rack *rack = stage->processors[stage->settings[i].source].rack;
        if (rack != NULL && rack_holds_sound(rack)) {
            return true;
        }
    }
    return false;
}

REALTIME void input_stage_clear(InputStage *stage)
{
    for (size_t i = 0; i < stage->processor_count; i++) {
        Rack *rack = stage->processors[stage->settings[i].source].rack;
        if (rack != NULL) {
            rack_clear(rack);
        }
    }
}
