#include "tools/bench/tape.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/realtime.h"

enum {
    TAPE_FRAMES = 65536,
    PORT_NAME_SIZE = 32,
};

static const float signal_level = 0.25F;
static const double microseconds_per_second = 1e6;
static const double patience_seconds = 5;
/* JACK's clock is a filter, which takes a moment to lock after new clients have held it up. */
static const double warming_seconds = 1;

/* Player and recorder are two clients, so the graph has no loop and JACK adds no delay. */
struct Tape {
    Signal signal;
    jack_client_t *player;
    jack_client_t *recorder;
    jack_port_t *sources[SOURCE_COUNT];
    jack_port_t *outputs[OUTPUT_COUNT];
    atomic_uint xruns;
    _Atomic uint64_t length;
    Moment moments[TAPE_FRAMES];
};

REALTIME static int play(jack_nframes_t frames, void *argument)
{
    const Tape *tape = argument;
    const jack_nframes_t first = jack_last_frame_time(tape->player);
    for (size_t source = 0; source < SOURCE_COUNT; source++) {
        float *samples = jack_port_get_buffer(tape->sources[source], frames);
        for (jack_nframes_t i = 0; i < frames; i++) {
            const size_t heard = tape->signal == SIGNAL_TURNS ? (first + i) % SOURCE_COUNT : 0;
            samples[i] = source == heard ? signal_level : 0;
        }
    }
    return 0;
}

REALTIME static int record(jack_nframes_t frames, void *argument)
{
    Tape *tape = argument;
    const float *outputs[OUTPUT_COUNT];
    for (size_t output = 0; output < OUTPUT_COUNT; output++) {
        outputs[output] = jack_port_get_buffer(tape->outputs[output], frames);
    }
    const jack_nframes_t first = jack_last_frame_time(tape->recorder);
    const double rate = jack_get_sample_rate(tape->recorder);
    const double began = tape_seconds() - jack_frames_since_cycle_start(tape->recorder) / rate;
    const uint64_t length = tape->length;
    for (jack_nframes_t i = 0; i < frames; i++) {
        Moment *moment = &tape->moments[(length + i) % TAPE_FRAMES];
        moment->frame = first + i;
        moment->seconds = began + i / rate;
        for (size_t output = 0; output < OUTPUT_COUNT; output++) {
            moment->outputs[output] = outputs[output][i];
        }
    }
    tape->length = length + frames;
    return 0;
}

static int count_xrun(void *argument)
{
    Tape *tape = argument;
    tape->xruns++;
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

static bool join_jack(Tape *tape)
{
    tape->player = jack_client_open("player", JackNoStartServer, NULL);
    tape->recorder = jack_client_open("recorder", JackNoStartServer, NULL);
    return tape->player != NULL && tape->recorder != NULL &&
           register_ports(tape->player, tape->sources, SOURCE_COUNT, JackPortIsOutput) &&
           register_ports(tape->recorder, tape->outputs, OUTPUT_COUNT, JackPortIsInput) &&
           jack_set_process_callback(tape->player, play, tape) == 0 &&
           jack_set_process_callback(tape->recorder, record, tape) == 0 &&
           jack_set_xrun_callback(tape->recorder, count_xrun, tape) == 0 &&
           jack_activate(tape->player) == 0 && jack_activate(tape->recorder) == 0;
}

static bool connect_to_daemon(const Tape *tape, Error *error)
{
    char name[PORT_NAME_SIZE];
    for (size_t i = 0; i < SOURCE_COUNT; i++) {
        snprintf(name, sizeof name, "recinto:in_%zu", i + 1);
        if (jack_connect(tape->player, jack_port_name(tape->sources[i]), name) != 0) {
            return FAIL(error, "cannot connect to %s", name);
        }
    }
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        snprintf(name, sizeof name, "recinto:out_%zu", i + 1);
        if (jack_connect(tape->recorder, name, jack_port_name(tape->outputs[i])) != 0) {
            return FAIL(error, "cannot connect to %s", name);
        }
    }
    return true;
}

Tape *tape_start(Signal signal, Error *error)
{
    Tape *tape = ALLOCATE(Tape, 1);
    if (tape == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    tape->signal = signal;
    const bool has_joined = join_jack(tape) || FAIL(error, "cannot join JACK");
    if (!has_joined || !connect_to_daemon(tape, error) || !tape_run(tape, warming_seconds, error)) {
        tape_stop(tape);
        return NULL;
    }
    return tape;
}

void tape_stop(Tape *tape)
{
    if (tape == NULL) {
        return;
    }
    if (tape->recorder != NULL) {
        jack_client_close(tape->recorder);
    }
    if (tape->player != NULL) {
        jack_client_close(tape->player);
    }
    free(tape);
}

jack_client_t *tape_client(const Tape *tape)
{
    return tape->recorder;
}

unsigned tape_xruns(const Tape *tape)
{
    return tape->xruns;
}

double tape_seconds(void)
{
    return (double)jack_get_time() / microseconds_per_second;
}

uint64_t tape_length(const Tape *tape)
{
    return tape->length;
}

const Moment *tape_at(const Tape *tape, uint64_t index)
{
    return &tape->moments[index % TAPE_FRAMES];
}

bool tape_run(const Tape *tape, double seconds, Error *error)
{
    const double rate = jack_get_sample_rate(tape->recorder);
    const uint64_t end = tape->length + (uint64_t)(seconds * rate);
    const double deadline = tape_seconds() + seconds + patience_seconds;
    for (uint64_t length = tape->length; length < end; length = tape->length) {
        if (tape_seconds() > deadline) {
            return FAIL(error, "JACK has stopped");
        }
        clock_sleep((double)(end - length) / rate);
    }
    return true;
}
