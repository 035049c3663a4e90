#include "daemon/jack_callbacks.h"

#include <jack/thread.h>
#include <sys/eventfd.h>

#include "dsp/roster.h"

enum {
    CLOCK_WINDOW_FRAMES = 1024
};

static const double seconds_per_jack_time = 1e-6;

/* Returns how many there are. */
REALTIME static size_t fetch_buffers(const PortList *list, float **buffers, jack_nframes_t frames)
{
    const size_t count = atomic_load_explicit(&list->count, memory_order_acquire);
    for (size_t i = 0; i < count; i++) {
        buffers[i] = jack_port_get_buffer(list->ports[i], frames);
    }
    return count;
}

typedef struct {
    const JackShared *shared;
    const float **buffers;
    jack_nframes_t frames;
} Fetching;

/* Each costs JACK several cache misses, which with many sources is worth sharing out. */
REALTIME static void fetch_inputs(void *context, CrewPart part)
{
    const Fetching *job = context;
    const Roster roster = roster_of(part, job->shared->input_count);
    for (size_t i = 0; i < roster.count; i++) {
        const size_t source = roster_source(roster, i);
        job->buffers[source] = jack_port_get_buffer(job->shared->inputs[source], job->frames);
    }
}

REALTIME double jack_callbacks_now(const JackShared *shared)
{
    const unsigned rate = atomic_load_explicit(&shared->sample_rate, memory_order_relaxed);
    return (double)jack_get_time() * seconds_per_jack_time * rate;
}

REALTIME static void note_cycle(JackShared *shared, jack_nframes_t frames)
{
    /* In this order, an interruption between the two makes the cycle seem late, and not early. */
    const double elapsed = jack_frames_since_cycle_start(shared->client);
    const double start = jack_callbacks_now(shared) - elapsed;
    frame_clock_note(&shared->clock, engine_report(shared->engine).frames, start,
                     larger(CLOCK_WINDOW_FRAMES, (size_t)2 * frames));
}

REALTIME static int process(jack_nframes_t frames, void *argument)
{
    JackShared *shared = argument;
    /* First of all, since they take a while to wake. */
    crew_wake(shared->crew);
    note_cycle(shared, frames);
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
    crew_run(shared->crew, fetch_inputs, &(Fetching){shared, inputs, frames});
    buffers.ambisonic_input_count =
        fetch_buffers(&shared->ambisonic_inputs, ambisonic_inputs, frames);
    buffers.ambisonic_output_count =
        fetch_buffers(&shared->ambisonic_outputs, ambisonic_outputs, frames);
    buffers.output_count = fetch_buffers(&shared->outputs, outputs, frames);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        buffers.phones[ear] = jack_port_get_buffer(shared->phones[ear], frames);
    }
    engine_process(shared->engine, &buffers, frames);
    return 0;
}

/* PipeWire calls this one on the audio thread. */
REALTIME static int count_xrun(void *argument)
{
    JackShared *shared = argument;
    atomic_fetch_add_explicit(&shared->xruns, 1, memory_order_relaxed);
    return 0;
}

static bool promote(pthread_t thread, void *client)
{
    return jack_acquire_real_time_scheduling(thread, jack_client_real_time_priority(client)) == 0;
}

static bool demote(pthread_t thread, void *client)
{
    (void)client;
    return jack_drop_real_time_scheduling(thread) == 0;
}

bool jack_callbacks_promote_crew(const JackShared *shared)
{
    return !jack_is_realtime(shared->client) || crew_visit(shared->crew, promote, shared->client);
}

/* A freewheeling audio thread is an ordinary one, which a spinning crew must not push aside. */
static void note_freewheeling(int is_starting, void *argument)
{
    JackShared *shared = argument;
    atomic_store(&shared->is_freewheeling, is_starting != 0);
    if (is_starting != 0) {
        crew_visit(shared->crew, demote, NULL);
    } else {
        jack_callbacks_promote_crew(shared);
    }
}

static int note_sample_rate(jack_nframes_t sample_rate, void *argument)
{
    JackShared *shared = argument;
    if (atomic_exchange(&shared->sample_rate, sample_rate) != sample_rate) {
        eventfd_write(shared->news_event, 1);
    }
    return 0;
}

/* May do no more than a signal handler. */
static void note_shutdown(void *argument)
{
    JackShared *shared = argument;
    atomic_store(&shared->has_lost_server, true);
    eventfd_write(shared->news_event, 1);
}

bool jack_callbacks_register(jack_client_t *client, JackShared *shared)
{
    /* Not jack_on_info_shutdown(): PipeWire stores that callback and never calls it. No callback
     * follows the period, since the engine takes whatever it is given. */
    jack_on_shutdown(client, note_shutdown, shared);
    return jack_set_process_callback(client, process, shared) == 0 &&
           jack_set_xrun_callback(client, count_xrun, shared) == 0 &&
           jack_set_freewheel_callback(client, note_freewheeling, shared) == 0 &&
           jack_set_sample_rate_callback(client, note_sample_rate, shared) == 0;
}
