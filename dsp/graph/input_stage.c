#include "dsp/graph/input_stage.h"

#include "dsp/core/decibels.h"

bool input_stage_allocate(InputStage *input_stage, const Format *format)
{
    *input_stage = (InputStage){.format = *format,
                                .processors = ALLOCATE(SourceProcessor, format->source_count)};
    for (size_t source = 0; input_stage->processors != NULL && source < format->source_count;
         source++) {
        input_stage->processors[source].input = source;
    }
    return input_stage->processors != NULL &&
           bus_allocate(&input_stage->blends, format->source_count, format->tick_frames) &&
           bus_allocate(&input_stage->voices, format->source_count, format->tick_frames);
}

void input_stage_release(InputStage *input_stage)
{
    for (size_t source = 0;
         input_stage->processors != NULL && source < input_stage->format.source_count; source++) {
        follower_destroy(input_stage->processors[source].follower);
        rack_destroy(input_stage->processors[source].rack);
    }
    free(input_stage->processors);
    free(input_stage->blends.samples);
    free(input_stage->voices.samples);
}

REALTIME const SignalFeatures *input_stage_features(const InputStage *input_stage, size_t source)
{
    static const SignalFeatures silence = {.level_db = SILENCE_DB};
    const Follower *follower = input_stage->processors[source].follower;
    return follower != NULL ? follower_features(follower) : &silence;
}

REALTIME const GrainPlace *input_stage_grain_places(const InputStage *input_stage, size_t source)
{
    const Rack *rack = input_stage->processors[source].rack;
    return rack != NULL ? rack_grain_places(rack) : NULL;
}

REALTIME static void update_input(SourceProcessor *processor, size_t input, bool is_first)
{
    crossfade_advance(&processor->crossfade);
    if (input == processor->input || crossfade_is_running(&processor->crossfade)) {
        return;
    }
    processor->leaving_input = processor->input;
    processor->input = input;
    if (!is_first) {
        crossfade_start(&processor->crossfade);
    }
}

REALTIME void input_stage_update(InputStage *input_stage, const TickState *tick_state,
                                 bool is_first)
{
    input_stage->processor_settings = tick_state->processor_settings;
    input_stage->processor_count = tick_state->processor_count;
    for (size_t i = 0; i < input_stage->processor_count; i++) {
        const ProcessorSettings *processor_settings = &input_stage->processor_settings[i];
        SourceProcessor *processor = &input_stage->processors[processor_settings->source];
        update_input(processor, processor_settings->input, is_first);
        if (processor->rack != NULL) {
            const InsertUpdate update = {
                &processor_settings->rack,
                input_stage_features(input_stage, processor_settings->source),
                (uint32_t)processor_settings->source + 1, is_first};
            rack_update(processor->rack, &update, processor_settings->fader);
        }
    }
}

/* NULL for silence. */
REALTIME static const float *take_input(InputStage *input_stage, size_t source,
                                        const SourceSignal *source_signals, Span span)
{
    const SourceProcessor *processor = &input_stage->processors[source];
    const float *coming = source_signals[processor->input].samples;
    const float *leaving = source_signals[processor->leaving_input].samples;
    if (!crossfade_is_running(&processor->crossfade) || (coming == NULL && leaving == NULL)) {
        return coming;
    }
    const Kernels *kernels = input_stage->format.kernels;
    const Curve rising = fader_curve(processor->crossfade.share);
    float *blend = bus_channel(&input_stage->blends, source);
    copy_at_gain(kernels, blend, coming != NULL ? coming : silent_tick, rising, span);
    kernels->mix(blend, leaving != NULL ? leaving : silent_tick, curve_complement(rising), span);
    return blend;
}

REALTIME static void take_voice(void *context, size_t source, const float *samples, Curve gain,
                                Span span)
{
    InputStage *input_stage = context;
    float *sum = bus_channel(&input_stage->voices, source);
    if (!input_stage->processors[source].has_voices) {
        memset(sum, 0, span.frames * sizeof(float));
        input_stage->processors[source].has_voices = true;
    }
    input_stage->format.kernels->mix(sum, samples, gain, span);
}

REALTIME static void treat(InputStage *input_stage, const ProcessorSettings *processor_settings,
                           const SourceSignal *source_signals, Span span)
{
    SourceProcessor *processor = &input_stage->processors[processor_settings->source];
    processor->output = take_input(input_stage, processor_settings->source, source_signals, span);
    if (processor->follower != NULL) {
        const bool is_own = processor_settings->followed_input == processor_settings->source;
        const float *followed =
            is_own ? processor->output : source_signals[processor_settings->followed_input].samples;
        follower_process(processor->follower, processor_settings->follows ? followed : NULL,
                         processor_settings->threshold, span);
    }
    if (processor->rack != NULL) {
        processor->output = rack_render(processor->rack, processor->output,
                                        (VoiceTaker){take_voice, input_stage}, span);
    }
}

REALTIME static void replace(const InputStage *input_stage, SourceSignal *source_signal,
                             float *peak, const float *samples, Span span)
{
    if (samples != NULL && samples != source_signal->samples) {
        *peak = fmaxf(*peak, input_stage->format.kernels->peak(samples, span.frames));
    }
    source_signal->samples = samples;
}

REALTIME void input_stage_render(InputStage *input_stage, SourceSignal *source_signals,
                                 float *peaks, Span span)
{
    for (size_t i = 0; i < input_stage->processor_count; i++) {
        treat(input_stage, &input_stage->processor_settings[i], source_signals, span);
    }
    /* Only now, so that each has found the others' inputs as they came in. */
    for (size_t i = 0; i < input_stage->processor_count; i++) {
        const size_t source = input_stage->processor_settings[i].source;
        replace(input_stage, &source_signals[source], &peaks[source],
                input_stage->processors[source].output, span);
    }
    for (size_t source = 0;
         input_stage->processor_count > 0 && source < input_stage->format.source_count; source++) {
        if (!input_stage->processors[source].has_voices) {
            continue;
        }
        float *sum = bus_channel(&input_stage->voices, source);
        if (source_signals[source].samples != NULL) {
            input_stage->format.kernels->mix(sum, source_signals[source].samples, FULL_GAIN, span);
        }
        replace(input_stage, &source_signals[source], &peaks[source], sum, span);
        input_stage->processors[source].has_voices = false;
    }
}

REALTIME bool input_stage_holds_sound(const InputStage *input_stage)
{
    for (size_t i = 0; i < input_stage->processor_count; i++) {
        const Rack *rack = input_stage->processors[input_stage->processor_settings[i].source].rack;
        if (rack != NULL && rack_holds_sound(rack)) {
            return true;
        }
    }
    return false;
}

REALTIME void input_stage_clear(InputStage *input_stage)
{
    for (size_t i = 0; i < input_stage->processor_count; i++) {
        Rack *rack = input_stage->processors[input_stage->processor_settings[i].source].rack;
        if (rack != NULL) {
            rack_clear(rack);
        }
    }
}
