#include "daemon/jack/cycle.h"

#include "base/os/clock.h"
#include "dsp/core/source_partition.h"

typedef struct {
    _Alignas(MEMORY_ALIGNMENT) float *each[PORT_KIND_COUNT][MAX_SOURCES];
    size_t counts[PORT_KIND_COUNT];
    jack_nframes_t frames;
} PortBuffers;

REALTIME static void fetch(const JackShared *shared, PortBuffers *buffers, PortKind kind)
{
    const PortList *list = &shared->ports.lists[kind];
    buffers->counts[kind] = atomic_load_explicit(&list->count, memory_order_acquire);
    for (size_t i = 0; i < buffers->counts[kind]; i++) {
        buffers->each[kind][i] = jack_port_get_buffer(list->each[i], buffers->frames);
    }
}

typedef struct {
    const PortList *list;
    float **buffers;
    jack_nframes_t frames;
} FetchJob;

/* Each buffer costs JACK several cache misses, so with many sources it is worth dividing this work
 * across the thread pool. */
REALTIME static void fetch_inputs(void *context, PoolTask task)
{
    const FetchJob *job = context;
    const SourcePartition partition = source_partition_of(task, job->list->count);
    for (size_t i = 0; i < partition.count; i++) {
        const size_t source = source_partition_source(partition, i);
        job->buffers[source] = jack_port_get_buffer(job->list->each[source], job->frames);
    }
}

REALTIME static void record_cycle_start(JackShared *shared, jack_nframes_t frames)
{
    const unsigned rate = atomic_load_explicit(&shared->sample_rate, memory_order_relaxed);
    /* The clocks are read in this order so that an interruption between the two readings makes the
     * cycle seem late, and never early. */
    const double elapsed = jack_frames_since_cycle_start(shared->client);
    const double start = clock_seconds(CLOCK_MONOTONIC) * rate - elapsed;
    frame_clock_update(&shared->clock, engine_report(shared->engine).frames, start, frames);
}

REALTIME static void fetch_all(JackShared *shared, PortBuffers *buffers, jack_nframes_t frames)
{
    const PortList *inputs = &shared->ports.lists[PORT_INPUT];
    buffers->frames = frames;
    buffers->counts[PORT_INPUT] = inputs->count;
    /* All inputs are fetched before any output, because JACK copies the sound of a connection from
     * our own output when the input is fetched. */
    thread_pool_run(shared->pool, fetch_inputs,
                    &(FetchJob){inputs, buffers->each[PORT_INPUT], frames});
    fetch(shared, buffers, PORT_AMBISONIC_INPUT);
    fetch(shared, buffers, PORT_AMBISONIC_OUTPUT);
    fetch(shared, buffers, PORT_OUTPUT);
    fetch(shared, buffers, PORT_PHONES);
}

REALTIME static void apply_port_fades(JackShared *shared, PortBuffers *buffers, PortKind kind)
{
    const unsigned rate = atomic_load_explicit(&shared->sample_rate, memory_order_relaxed);
    port_fades_process(&shared->ports.lists[kind].fades, buffers->each[kind], buffers->counts[kind],
                       buffers->frames, rate);
}

REALTIME static void play(JackShared *shared, jack_nframes_t frames)
{
    /* This comes first, because the pool's threads take a while to wake. */
    thread_pool_wake(shared->pool);
    record_cycle_start(shared, frames);
    PortBuffers ports;
    fetch_all(shared, &ports, frames);
    apply_port_fades(shared, &ports, PORT_INPUT);
    apply_port_fades(shared, &ports, PORT_AMBISONIC_INPUT);
    const Buffers buffers = {
        .inputs = (const float *const *)ports.each[PORT_INPUT],
        .outputs = ports.each[PORT_OUTPUT],
        .output_count = ports.counts[PORT_OUTPUT],
        .phones = {ports.each[PORT_PHONES][0], ports.each[PORT_PHONES][1]},
        .ambisonic_inputs = (const float *const *)ports.each[PORT_AMBISONIC_INPUT],
        .ambisonic_input_count = ports.counts[PORT_AMBISONIC_INPUT],
        .ambisonic_outputs = ports.each[PORT_AMBISONIC_OUTPUT],
        .ambisonic_output_count = ports.counts[PORT_AMBISONIC_OUTPUT],
        .is_live = !atomic_load_explicit(&shared->is_freewheeling, memory_order_relaxed),
    };
    engine_process(shared->engine, &buffers, frames);
    apply_port_fades(shared, &ports, PORT_OUTPUT);
    apply_port_fades(shared, &ports, PORT_AMBISONIC_OUTPUT);
    apply_port_fades(shared, &ports, PORT_PHONES);
}

REALTIME static void play_silence(const PortList *list, jack_nframes_t frames)
{
    for (size_t i = 0; i < list->count; i++) {
        float *buffer = jack_port_get_buffer(list->each[i], frames);
        /* PipeWire may return no buffer. */
        if (buffer != NULL) {
            memset(buffer, 0, frames * sizeof(float));
        }
    }
}

/* Returns false if the engine is not attached. jack_callbacks_detach() uses the two flags in the
 * opposite order, so at least one of the two threads sees what the other has written. */
REALTIME static bool play_if_attached(JackShared *shared, jack_nframes_t frames)
{
    if (!shared->is_attached) {
        return false;
    }
    shared->is_in_callback = true;
    const bool is_attached = shared->is_attached;
    if (is_attached) {
        play(shared, frames);
    }
    shared->is_in_callback = false;
    return is_attached;
}

REALTIME int cycle_run(jack_nframes_t frames, void *argument)
{
    JackShared *shared = argument;
    if (!play_if_attached(shared, frames)) {
        for (PortKind kind = 0; kind < PORT_KIND_COUNT; kind++) {
            if (!port_kind_is_input(kind)) {
                play_silence(&shared->ports.lists[kind], frames);
            }
        }
    }
    return 0;
}
