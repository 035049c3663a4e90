#include "tools/bench/probe.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/os/clock.h"
#include "base/os/realtime.h"

enum {
    PROBE_FRAMES = 65536,
    PORT_NAME_SIZE = 32,
};

static const float signal_level = 0.25F;
static const double microseconds_per_second = 1e6;
static const double timeout_seconds = 5;
/* JACK's clock is filtered, and takes a moment to lock after new clients have delayed it. */
static const double warm_up_seconds = 1;

/* The player and the recorder are two clients, so the JACK graph has no loop and JACK adds no
 * delay. */
struct Probe {
    TestSignal signal;
    jack_client_t *player;
    jack_client_t *recorder;
    jack_port_t *sources[SOURCE_COUNT];
    jack_port_t *outputs[OUTPUT_COUNT];
    atomic_uint xruns;
    _Atomic uint64_t length;
    RecordedFrame recording[PROBE_FRAMES];
};

REALTIME static int play(jack_nframes_t frames, void *argument)
{
    const Probe *probe = argument;
    const jack_nframes_t first = jack_last_frame_time(probe->player);
    for (size_t source = 0; source < SOURCE_COUNT; source++) {
        float *samples = jack_port_get_buffer(probe->sources[source], frames);
        for (jack_nframes_t i = 0; i < frames; i++) {
            const size_t heard =
                probe->signal == SIGNAL_ROUND_ROBIN ? (first + i) % SOURCE_COUNT : 0;
            samples[i] = source == heard ? signal_level : 0;
        }
    }
    return 0;
}

REALTIME static int record(jack_nframes_t frames, void *argument)
{
    Probe *probe = argument;
    const float *outputs[OUTPUT_COUNT];
    for (size_t output = 0; output < OUTPUT_COUNT; output++) {
        outputs[output] = jack_port_get_buffer(probe->outputs[output], frames);
    }
    const jack_nframes_t first = jack_last_frame_time(probe->recorder);
    const double rate = jack_get_sample_rate(probe->recorder);
    const double began =
        probe_clock_seconds() - jack_frames_since_cycle_start(probe->recorder) / rate;
    const uint64_t length = probe->length;
    for (jack_nframes_t i = 0; i < frames; i++) {
        RecordedFrame *recorded = &probe->recording[(length + i) % PROBE_FRAMES];
        recorded->frame = first + i;
        recorded->seconds = began + i / rate;
        for (size_t output = 0; output < OUTPUT_COUNT; output++) {
            recorded->outputs[output] = outputs[output][i];
        }
    }
    probe->length = length + frames;
    return 0;
}

static int count_xrun(void *argument)
{
    Probe *probe = argument;
    probe->xruns++;
    return 0;
}

static bool register_ports(jack_client_t *client, jack_port_t **ports, size_t count,
                           unsigned long direction)
{
    for (size_t i = 0; i < count; i++) {
        char name[PORT_NAME_SIZE];
        snprintf(name, sizeof name, "%zu", i + 1);
        ports[i] = jack_port_register(client, name, JACK_DEFAULT_AUDIO_TYPE, direction, 0);
        if (ports[i] == NULL) {
            return false;
        }
    }
    return true;
}

static bool join_jack(Probe *probe)
{
    probe->player = jack_client_open("player", JackNoStartServer, NULL);
    probe->recorder = jack_client_open("recorder", JackNoStartServer, NULL);
    return probe->player != NULL && probe->recorder != NULL &&
           register_ports(probe->player, probe->sources, SOURCE_COUNT, JackPortIsOutput) &&
           register_ports(probe->recorder, probe->outputs, OUTPUT_COUNT, JackPortIsInput) &&
           jack_set_process_callback(probe->player, play, probe) == 0 &&
           jack_set_process_callback(probe->recorder, record, probe) == 0 &&
           jack_set_xrun_callback(probe->recorder, count_xrun, probe) == 0 &&
           jack_activate(probe->player) == 0 && jack_activate(probe->recorder) == 0;
}

static bool connect_to_daemon(const Probe *probe, Error *error)
{
    char name[PORT_NAME_SIZE];
    for (size_t i = 0; i < SOURCE_COUNT; i++) {
        snprintf(name, sizeof name, "recinto:in_%zu", i + 1);
        if (jack_connect(probe->player, jack_port_name(probe->sources[i]), name) != 0) {
            return FAIL(error, "cannot connect to %s", name);
        }
    }
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        snprintf(name, sizeof name, "recinto:out_%zu", i + 1);
        if (jack_connect(probe->recorder, name, jack_port_name(probe->outputs[i])) != 0) {
            return FAIL(error, "cannot connect to %s", name);
        }
    }
    return true;
}

Probe *probe_start(TestSignal signal, Error *error)
{
    Probe *probe = ALLOCATE(Probe, 1);
    if (probe == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    probe->signal = signal;
    const bool has_joined = join_jack(probe) || FAIL(error, "cannot join JACK");
    if (!has_joined || !connect_to_daemon(probe, error) ||
        !probe_wait(probe, warm_up_seconds, error)) {
        probe_stop(probe);
        return NULL;
    }
    return probe;
}

void probe_stop(Probe *probe)
{
    if (probe == NULL) {
        return;
    }
    if (probe->recorder != NULL) {
        jack_client_close(probe->recorder);
    }
    if (probe->player != NULL) {
        jack_client_close(probe->player);
    }
    free(probe);
}

jack_client_t *probe_client(const Probe *probe)
{
    return probe->recorder;
}

unsigned probe_xruns(const Probe *probe)
{
    return probe->xruns;
}

double probe_clock_seconds(void)
{
    return (double)jack_get_time() / microseconds_per_second;
}

uint64_t probe_length(const Probe *probe)
{
    return probe->length;
}

const RecordedFrame *probe_at(const Probe *probe, uint64_t index)
{
    return &probe->recording[index % PROBE_FRAMES];
}

bool probe_wait(const Probe *probe, double seconds, Error *error)
{
    const double rate = jack_get_sample_rate(probe->recorder);
    const uint64_t end = probe->length + (uint64_t)(seconds * rate);
    const double deadline = probe_clock_seconds() + seconds + timeout_seconds;
    for (uint64_t length = probe->length; length < end; length = probe->length) {
        if (probe_clock_seconds() > deadline) {
            return FAIL(error, "JACK has stopped");
        }
        clock_sleep((double)(end - length) / rate);
    }
    return true;
}
