#include "daemon/jack/cycle.h"

#include "base/clock.h"
#include "dsp/roster.h"

/* Returns how many there are. */
REALTIME static size_t fetch_buffers(const PortList *list, float **buffers, jack_nframes_t frames)
{
    const size_t count = atomic_load_explicit(&list->count, memory_order_acquire);
    for (size_t i = 0; i < count; i++) {
        buffers[i] = jack_port_get_buffer(list->each[i], frames);
    }
    return count;
}

typedef struct {
    const PortList *list;
    const float **buffers;
    jack_nframes_t frames;
} Fetching;

/* Each costs JACK several cache misses, which with many sources is worth sharing out. */
REALTIME static void fetch_inputs(void *context, CrewPart part)
{
    const Fetching *job = context;
    const Roster roster = roster_of(part, job->list->count);
    for (size_t i = 0; i < roster.count; i++) {
        const size_t source = roster_source(roster, i);
        job->buffers[source] = jack_port_get_buffer(job->list->each[source], job->frames);
    }
}

REALTIME static void note_start(JackShared *shared, jack_nframes_t frames)
{
    const unsigned rate = atomic_load_explicit(&shared->sample_rate, memory_order_relaxed);
    /* In this order, an interruption between the two makes the cycle seem late, and not early. */
    const double elapsed = jack_frames_since_cycle_start(shared->client);
    const double start = clock_seconds(CLOCK_MONOTONIC) * rate - elapsed;
    frame_clock_note(&shared->clock, engine_report(shared->engine).frames, start, frames);
}

REALTIME static void play(JackShared *shared, jack_nframes_t frames)
{
    /* First of all, since they take a while to wake. */
    crew_wake(shared->crew);
    note_start(shared, frames);
    const PortList *lists = shared->ports.lists;
    _Alignas(MEMORY_ALIGNMENT) const float *inputs[MAX_SOURCES];
    float *outputs[MAX_OUTPUTS];
    float *ambisonic_inputs[MAX_HARMONICS];
    float *ambisonic_outputs[MAX_HARMONICS];
    Buffers buffers = {
        .inputs = inputs,
        .outputs = outputs,
        .ambisonic_inputs = (const float *const *)ambisonic_inputs,
        .ambisonic_outputs = ambisonic_outputs,
        .is_live = !atomic_load_explicit(&shared->is_freewheeling, memory_order_relaxed),
    };
    /* All inputs come first: JACK copies a connection from our own output when it is fetched. */
    crew_run(shared->crew, fetch_inputs, &(Fetching){&lists[PORT_INPUT], inputs, frames});
    buffers.ambisonic_input_count =
        fetch_buffers(&lists[PORT_AMBISONIC_INPUT], ambisonic_inputs, frames);
    buffers.ambisonic_output_count =
        fetch_buffers(&lists[PORT_AMBISONIC_OUTPUT], ambisonic_outputs, frames);
    buffers.output_count = fetch_buffers(&lists[PORT_OUTPUT], outputs, frames);
    fetch_buffers(&lists[PORT_PHONES], buffers.phones, frames);
    engine_process(shared->engine, &buffers, frames);
}

REALTIME static void play_silence(const PortList *list, jack_nframes_t frames)
{
    for (size_t i = 0; i < list->count; i++) {
        float *buffer = jack_port_get_buffer(list->each[i], frames);
        /* PipeWire may have none. */
        if (buffer != NULL) {
            memset(buffer, 0, frames * sizeof(float));
        }
    }
}

/* False if the engine is not lent. A recall sets the flags in the other order, so at least one of
 * the two threads sees what the other has done. */
REALTIME static bool play_if_lent(JackShared *shared, jack_nframes_t frames)
{
    if (!shared->is_lent) {
        return false;
    }
    shared->is_in_callback = true;
    const bool is_lent = shared->is_lent;
    if (is_lent) {
        play(shared, frames);
    }
    shared->is_in_callback = false;
    return is_lent;
}

REALTIME int cycle_run(jack_nframes_t frames, void *argument)
{
    JackShared *shared = argument;
    if (!play_if_lent(shared, frames)) {
        for (PortKind kind = 0; kind < PORT_KIND_COUNT; kind++) {
            if (!port_kind_is_input(kind)) {
                play_silence(&shared->ports.lists[kind], frames);
            }
        }
    }
    return 0;
}
