#include "dsp/graph/inputs.h"

#include "dsp/ambisonics/harmonics.h"
#include "dsp/core/source_partition.h"

enum {
    PREFETCHED_SOURCES = 4
};

bool inputs_allocate(Inputs *inputs, const EngineFormat *format)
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
    const bool has_arrays = inputs->source_signals != NULL && inputs->longer_delays != NULL;
    for (size_t source = 0; has_arrays && source < inputs->format.source_count; source++) {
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
    SourceSignal *signal = &inputs->source_signals[source];
    PropagationDelay **slot =
        signal->propagation == NULL ? &signal->propagation : &inputs->longer_delays[source];
    inputs->delayed_count = larger(inputs->delayed_count, source + 1);
    PropagationDelay *old = *slot;
    *slot = propagation;
    return old;
}

REALTIME PropagationDelay *inputs_promote_delay(Inputs *inputs, size_t source)
{
    PropagationDelay *old = inputs->source_signals[source].propagation;
    PropagationDelay *longer_delay = inputs->longer_delays[source];
    if (longer_delay == NULL || longer_delay->filled_frames < old->filled_frames) {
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
} PositionJob;

REALTIME static void record_positions(void *context, PoolTask task)
{
    const PositionJob *job = context;
    const SourcePartition partition = source_partition_of(task, job->inputs->format.source_count);
    for (size_t local = 0; local < partition.count; local++) {
        const size_t source = source_partition_source(partition, local);
        PropagationDelay *const delays[] = {job->inputs->source_signals[source].propagation,
                                            job->inputs->longer_delays[source]};
        for (size_t i = 0; i < COUNT_OF(delays) && delays[i] != NULL; i++) {
            delays[i]->filled_frames =
                job->is_first ? delays[i]->longest_frames : delays[i]->filled_frames;
            propagation_delay_add_position(delays[i], &job->emitters[source]);
        }
    }
}

REALTIME void inputs_update(Inputs *inputs, const TickState *tick_state, float gain, bool is_first)
{
    fader_move(&inputs->gain, gain, is_first);
    input_stage_update(&inputs->input_stage, tick_state, is_first);
    if (inputs->delayed_count > 0) {
        thread_pool_run(inputs->format.pool, record_positions,
                        &(PositionJob){inputs, tick_state->emitters, is_first});
    }
}

/* Returns the sanitised sum of `live` and `playback`, and stores its peak. A single clean signal is
 * not copied, unless a filter cascade would read beyond its end. */
REALTIME static const float *combine_inputs(const Kernels *kernels, float *buffer,
                                            const float *live, const float *playback, float *peak,
                                            Span span)
{
    const float *first = live != NULL ? live : playback;
    const bool has_both = live != NULL && playback != NULL;
    if (!has_both && span.frames % CASCADE_BATCH == 0) {
        *peak = kernels->peak(first, span.frames);
        if (*peak <= MAX_SAMPLE_MAGNITUDE) {
            return first;
        }
    }
    kernels->sanitise(buffer, first, span.frames);
    if (has_both) {
        float clean_playback[MAX_TICK_FRAMES];
        kernels->sanitise(clean_playback, playback, span.frames);
        kernels->mix(buffer, clean_playback, FULL_GAIN, span);
    }
    *peak = kernels->peak(buffer, span.frames);
    return buffer;
}

/* Returns the source's span after the input gain, or NULL for silence. */
REALTIME static const float *read_source(Inputs *inputs, size_t source, const float *live,
                                         const float *playback, Span span)
{
    if (live == NULL && playback == NULL) {
        return NULL;
    }
    const Kernels *kernels = inputs->format.kernels;
    float *buffer = bus_channel(&inputs->bus, source);
    float peak = 0;
    const float *samples = combine_inputs(kernels, buffer, live, playback, &peak, span);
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
    const float *const *playback;
    Span span;
} ReadJob;

REALTIME static void read_sources(void *context, PoolTask task)
{
    const ReadJob *job = context;
    const float *const *buffers = job->buffers;
    const SourcePartition partition = source_partition_of(task, job->inputs->format.source_count);
    for (size_t i = 0; i < partition.count; i++) {
        /* The host's buffers lie far apart in memory, and another client has just written them, so
         * they are prefetched. */
        const size_t ahead = source_partition_source(partition, i + PREFETCHED_SOURCES);
        if (i + PREFETCHED_SOURCES < partition.count && buffers[ahead] != NULL) {
            prefetch(buffers[ahead] + job->first_frame, job->span.frames * sizeof(float));
        }
        const size_t source = source_partition_source(partition, i);
        const float *live = buffers[source] != NULL ? buffers[source] + job->first_frame : NULL;
        const float *samples =
            read_source(job->inputs, source, live, job->playback[source], job->span);
        /* The pointer rarely changes, and a write would take the cache line from other threads. */
        if (job->inputs->source_signals[source].samples != samples) {
            job->inputs->source_signals[source].samples = samples;
        }
    }
}

REALTIME static void write_delays(void *context, PoolTask task)
{
    const ReadJob *job = context;
    const SourcePartition partition = source_partition_of(task, job->inputs->format.source_count);
    for (size_t local = 0; local < partition.count; local++) {
        const size_t source = source_partition_source(partition, local);
        const SourceSignal *signal = &job->inputs->source_signals[source];
        PropagationDelay *const delays[] = {signal->propagation,
                                            job->inputs->longer_delays[source]};
        for (size_t i = 0; i < COUNT_OF(delays) && delays[i] != NULL; i++) {
            propagation_delay_write(delays[i], signal->samples, job->span);
        }
    }
}

REALTIME void inputs_read(Inputs *inputs, const float *const *buffers, size_t first_frame,
                          const float *const *playback, Span span)
{
    ReadJob job = {inputs, buffers, first_frame, playback, span};
    thread_pool_run(inputs->format.pool, read_sources, &job);
    input_stage_render(&inputs->input_stage, inputs->source_signals, inputs->peaks, span);
    if (inputs->delayed_count > 0) {
        thread_pool_run(inputs->format.pool, write_delays, &job);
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
        PropagationDelay *const delays[] = {inputs->source_signals[source].propagation,
                                            inputs->longer_delays[source]};
        for (size_t i = 0; i < COUNT_OF(delays) && delays[i] != NULL; i++) {
            is_empty = delay_line_wipe(&delays[i]->sound, budget_frames) && is_empty;
        }
    }
    return is_empty;
}
