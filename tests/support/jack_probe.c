/* Plays a sound file in a loop into a JACK port, and records it together with other ports. The
 * player and the recorder are two clients, so the graph has no loop and JACK adds no delay between
 * them.
 *
 * Usage: jack_probe SOUND DESTINATION RECORDING PORT...
 *
 * A port named - is left for another program to connect. The probe prints a line once it is
 * recording. Then, for each line on stdin, it prints the number of recorded frames and the system
 * time of the first frame, estimated from the latest cycle. At the end of stdin it writes the
 * recording. */
#include <jack/jack.h>
#include <sndfile.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/log.h"
#include "base/memory.h"
#include "base/os/clock.h"

enum {
    MAX_CHANNELS = 16,
    MAX_FRAMES = 30 * 48000,
    SETTLING_MICROSECONDS = 100000,
};

typedef struct {
    jack_port_t *output;
    float *sound;
    size_t sound_frames;
    size_t position;

    jack_port_t *inputs[MAX_CHANNELS];
    size_t channel_count;
    jack_client_t *recorder;
    _Atomic double first_time; /* This is the system time of the first recorded frame. */
    float *recording;
    atomic_size_t recorded_frames;
    atomic_bool is_recording;
} Probe;

static void require(bool condition, const char *what)
{
    if (!condition) {
        log_line("cannot %s", what);
        exit(EXIT_FAILURE);
    }
}

static int play(jack_nframes_t frames, void *argument)
{
    Probe *probe = argument;
    float *samples = jack_port_get_buffer(probe->output, frames);
    for (size_t i = 0; i < frames; i++) {
        samples[i] = probe->sound[probe->position++ % probe->sound_frames];
    }
    return 0;
}

static int record(jack_nframes_t frames, void *argument)
{
    Probe *probe = argument;
    const size_t first = probe->recorded_frames;
    if (!probe->is_recording || first + frames > MAX_FRAMES) {
        return 0;
    }
    const double elapsed = (double)(first + jack_frames_since_cycle_start(probe->recorder));
    probe->first_time =
        clock_seconds(CLOCK_REALTIME) - elapsed / jack_get_sample_rate(probe->recorder);
    for (size_t channel = 0; channel < probe->channel_count; channel++) {
        const float *samples = jack_port_get_buffer(probe->inputs[channel], frames);
        for (size_t i = 0; i < frames; i++) {
            probe->recording[(first + i) * probe->channel_count + channel] = samples[i];
        }
    }
    probe->recorded_frames = first + frames;
    return 0;
}

static void read_sound(Probe *probe, const char *file_path)
{
    SF_INFO header = {0};
    SNDFILE *file = sf_open(file_path, SFM_READ, &header);
    require(file != NULL && header.channels == 1, "read a mono sound");
    probe->sound = ALLOCATE(float, (size_t)header.frames);
    probe->sound_frames = (size_t)sf_readf_float(file, probe->sound, header.frames);
    sf_close(file);
}

static void write_recording(const Probe *probe, const char *file_path, jack_nframes_t sample_rate)
{
    SF_INFO header = {.samplerate = (int)sample_rate,
                      .channels = (int)probe->channel_count,
                      .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *file = sf_open(file_path, SFM_WRITE, &header);
    require(file != NULL, "write the recording");
    sf_writef_float(file, probe->recording, (sf_count_t)probe->recorded_frames);
    sf_close(file);
}

static jack_client_t *start_client(const char *name, JackProcessCallback callback, Probe *probe)
{
    jack_client_t *client = jack_client_open(name, JackNoStartServer, NULL);
    require(client != NULL && jack_set_process_callback(client, callback, probe) == 0, "join JACK");
    return client;
}

static void connect_ports(jack_client_t *client, const char *from, const char *to)
{
    const bool is_wanted = strcmp(from, "-") != 0 && strcmp(to, "-") != 0;
    require(!is_wanted || jack_connect(client, from, to) == 0, "connect");
}

static void connect_recorder(Probe *probe, jack_client_t *recorder, char **ports)
{
    for (size_t i = 0; i < probe->channel_count; i++) {
        char name[32];
        snprintf(name, sizeof name, "in_%zu", i);
        probe->inputs[i] =
            jack_port_register(recorder, name, JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
    }
    require(jack_activate(recorder) == 0, "start the recorder");
    for (size_t i = 0; i < probe->channel_count; i++) {
        const char *port = i == 0 ? jack_port_name(probe->output) : ports[i - 1];
        connect_ports(recorder, port, jack_port_name(probe->inputs[i]));
    }
}

int main(int count, char **arguments)
{
    require(count > 4 && count - 3 <= MAX_CHANNELS, "use these arguments");
    Probe probe = {.channel_count = (size_t)count - 3};
    probe.recording = ALLOCATE(float, (probe.channel_count * MAX_FRAMES));
    read_sound(&probe, arguments[1]);

    jack_client_t *player = start_client("player", play, &probe);
    jack_client_t *recorder = start_client("recorder", record, &probe);
    probe.recorder = recorder;
    probe.output = jack_port_register(player, "out", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
    require(jack_activate(player) == 0, "start the player");
    connect_ports(player, jack_port_name(probe.output), arguments[2]);
    connect_recorder(&probe, recorder, arguments + 4);
    usleep(SETTLING_MICROSECONDS);
    probe.is_recording = true;

    for (int character = '\n'; character != EOF; character = getchar()) {
        printf("%zu %.6f\n", (size_t)probe.recorded_frames, (double)probe.first_time);
        fflush(stdout);
    }
    probe.is_recording = false;
    const jack_nframes_t sample_rate = jack_get_sample_rate(player);
    jack_client_close(recorder);
    jack_client_close(player);
    write_recording(&probe, arguments[3], sample_rate);
    free(probe.sound);
    free(probe.recording);
    return EXIT_SUCCESS;
}
