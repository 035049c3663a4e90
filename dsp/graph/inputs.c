#include "dsp/graph/inputs.h"

#include "dsp/ambisonics/harmonics.h"
#include "dsp/core/source_partition.h"

enum {
    PREFETCHED_SOURCES = 4
};

bool inputs_allocate(Inputs *inputs, const Format *format)
{
    *inputs = (Inputs){
        .format = *format,
        .source_signals = ALLOCATE(SourceSignal, format->source_count),
        .longer_delays = ALLOCATE(PropagationDelay *, format->source_count),
        .peaks = ALLOCATE(float, format->source_count),
    };
    return inputs->peaks != NULL && inputs->source_signals != NULL &&
           inputs->longer_delays != NULL && input_stage_allocate(&inputs->input_stage, format) &&
           bus_allocate(&inputs->ambisonic, MAX_HARMONICS, format->tick_frames) &&
           bus_allocate(&inputs->bus, format->source_count, format->tick_frames);
}

void inputs_release(Inputs *inputs)
{
    const bool has_lists = inputs->source_signals != NULL && inputs->longer_delays != NULL;
    for (size_t source = 0; has_lists && source < inputs->format.source_count; source++) {
        propagation_delay_destroy(inputs->source_signals[source].propagation);
        propagation_delay_destroy(inputs->longer_delays[source]);
    }
    input_stage_release(&inputs->input_stage);
    free(inputs->source_signals);
    free(inputs->peaks);
    free((void *)inputs->longer_delays);
    free(inputs->bus.samples);
    free(inputs->ambisonic.samples);
}

REALTIME PropagationDelay *inputs_add_delay(Inputs *inputs, size_t source,
                                            PropagationDelay *propagation)
{
    SourceSignal *source_signal = &inputs->source_signals[source];
    PropagationDelay **place = source_signal->propagation == NULL ? &source_signal->propagation
                                                                  : &inputs->longer_delays[source];
    inputs->delayed_count = larger(inputs->delayed_count, source + 1);
    PropagationDelay *old = *place;
    *place = propagation;
    return old;
}

REALTIME PropagationDelay *inputs_promote_delay(Inputs *inputs, size_t source)
{
    PropagationDelay *old = inputs->source_signals[source].propagation;
    PropagationDelay *longer_delay = inputs->longer_delays[source];
    if (longer_delay == NULL || longer_delay->reach_frames < old->reach_frames) {
        return NULL;
    }
    inputs->source_signals[source].propagation = longer_delay;
    inputs->longer_delays[source] = NULL;
    return old;
}

typedef struct {
    Inputs *inputs;
    const Emitter *emitters;
    bool is_first;
} Noting;

REALTIME static void note_places(void *context, PoolTask task)
{
    const Noting *job = context;
    const SourcePartition source_partition =
        source_partition_of(task, job->inputs->format.source_count);
    for (size_t own = 0; own < source_partition.count; own++) {
        const size_t source = source_partition_source(source_partition, own);
        PropagationDelay *const propagation_delays[] = {
            job->inputs->source_signals[source].propagation, job->inputs->longer_delays[source]};
        for (size_t i = 0; i < COUNT_OF(propagation_delays) && propagation_delays[i] != NULL; i++) {
            propagation_delays[i]->reach_frames = job->is_first
                                                      ? propagation_delays[i]->longest_frames
                                                      : propagation_delays[i]->reach_frames;
            propagation_delay_add_position(propagation_delays[i], &job->emitters[source]);
        }
    }
}

REALTIME void inputs_update(Inputs *inputs, const TickState *tick_state, float gain, bool is_first)
{
    fader_move(&inputs->gain, gain, is_first);
    input_stage_update(&inputs->input_stage, tick_state, is_first);
    if (inputs->delayed_count > 0) {
        thread_pool_run(inputs->format.pool, note_places,
                        &(Noting){inputs, tick_state->emitters, is_first});
    }
}

/* Clean sound is left where it is, unless a cascade would read beyond its end. */
REALTIME static const float *take_in(const Kernels *kernels, float *buffer, const float *live,
                                     const float *played, float *peak, Span span)
{
    const float *first = live != NULL ? live : played;
    const bool has_both = live != NULL && played != NULL;
    if (!has_both && span.frames % CASCADE_BATCH == 0) {
        *peak = kernels->peak(first, span.frames);
        if (*peak <= LOUDEST_SAMPLE) {
            return first;
        }
    }
    kernels->sanitise(buffer, first, span.frames);
    if (has_both) {
        float clean_played[MAX_TICK_FRAMES];
        kernels->sanitise(clean_played, played, span.frames);
        kernels->mix(buffer, clean_played, FULL_GAIN, span);
    }
    *peak = kernels->peak(buffer, span.frames);
    return buffer;
}

/* NULL for silence. */
REALTIME static const float *clean(Inputs *inputs, size_t source, const float *live,
                                   const float *played, Span span)
{
    if (live == NULL && played == NULL) {
        return NULL;
    }
    const Kernels *kernels = inputs->format.kernels;
    float *buffer = bus_channel(&inputs->bus, source);
    float peak = 0;
    const float *samples = take_in(kernels, buffer, live, played, &peak, span);
    inputs->peaks[source] = peak > inputs->peaks[source] ? peak : inputs->peaks[source];
    if (peak == 0 || fader_is_closed(inputs->gain)) {
        return NULL;
    }
    const Curve gain = fader_curve(inputs->gain);
    if (curve_is_full(gain)) {
        return samples;
    }
    copy_at_gain(kernels, buffer, samples, gain, span);
    return buffer;
}

typedef struct {
    Inputs *inputs;
    const float *const *buffers;
    size_t first_frame;
    const float *const *played;
    Span span;
} Intake;

REALTIME static void clean_task(void *context, PoolTask task)
{
    const Intake *intake = context;
    const float *const *buffers = intake->buffers;
    const SourcePartition source_partition =
        source_partition_of(task, intake->inputs->format.source_count);
    for (size_t i = 0; i < source_partition.count; i++) {
        /* A host's buffers lie far apart, and another client has just written them. */
        const size_t coming = source_partition_source(source_partition, i + PREFETCHED_SOURCES);
        if (i + PREFETCHED_SOURCES < source_partition.count && buffers[coming] != NULL) {
            prefetch(buffers[coming] + intake->first_frame, intake->span.frames * sizeof(float));
        }
        const size_t source = source_partition_source(source_partition, i);
        const float *live = buffers[source] != NULL ? buffers[source] + intake->first_frame : NULL;
        const float *samples =
            clean(intake->inputs, source, live, intake->played[source], intake->span);
        /* It is mostly the same, and a write would take the line from the other threads. */
        if (intake->inputs->source_signals[source].samples != samples) {
            intake->inputs->source_signals[source].samples = samples;
        }
    }
}

REALTIME static void write_propagation_delays(void *context, PoolTask task)
{
    const Intake *intake = context;
    const SourcePartition source_partition =
        source_partition_of(task, intake->inputs->format.source_count);
    for (size_t own = 0; own < source_partition.count; own++) {
        const size_t source = source_partition_source(source_partition, own);
        const SourceSignal *source_signal = &intake->inputs->source_signals[source];
        PropagationDelay *const propagation_delays[] = {source_signal->propagation,
                                                        intake->inputs->longer_delays[source]};
        for (size_t i = 0; i < COUNT_OF(propagation_delays) && propagation_delays[i] != NULL; i++) {
            propagation_delay_write(propagation_delays[i], source_signal->samples, intake->span);
        }
    }
}

REALTIME void inputs_read(Inputs *inputs, const float *const *buffers, size_t first_frame,
                          const float *const *played, Span span)
{
    Intake intake = {inputs, buffers, first_frame, played, span};
    thread_pool_run(inputs->format.pool, clean_task, &intake);
    input_stage_render(&inputs->input_stage, inputs->source_signals, inputs->peaks, span);
    if (inputs->delayed_count > 0) {
        thread_pool_run(inputs->format.pool, write_propagation_delays, &intake);
    }
}

REALTIME void inputs_read_ambisonic(Inputs *inputs, const float *const *buffers, size_t count,
                                    size_t first_frame, Span span)
{
    inputs->ambisonic.channel_count = count;
    for (size_t i = 0; i < count; i++) {
        float *samples = bus_channel(&inputs->ambisonic, i);
        inputs->format.kernels->sanitise(
            samples, buffers[i] != NULL ? buffers[i] + first_frame : silent_tick, span.frames);
    }
    bus_scale(&inputs->ambisonic, inputs->format.kernels, fader_curve(inputs->gain), span);
}

REALTIME bool inputs_hold_sound(const Inputs *inputs)
{
    for (size_t source = 0; source < inputs->delayed_count; source++) {
        const PropagationDelay *propagation = inputs->source_signals[source].propagation;
        if (propagation != NULL && !delay_line_is_empty(&propagation->sound)) {
            return true;
        }
    }
    return input_stage_holds_sound(&inputs->input_stage);
}

REALTIME bool inputs_wipe(Inputs *inputs, size_t *budget_frames)
{
    input_stage_clear(&inputs->input_stage);
    bool is_empty = true;
    for (size_t source = 0; source < inputs->delayed_count; source++) {
        PropagationDelay *const propagation_delays[] = {inputs->source_signals[source].propagation,
                                                        inputs->longer_delays[source]};
        for (size_t i = 0; i < COUNT_OF(propagation_delays) && propagation_delays[i] != NULL; i++) {
            is_empty = delay_line_wipe(&propagation_delays[i]->sound, budget_frames) && is_empty;
        }
    }
    return is_empty;
}
