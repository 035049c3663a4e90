/* Runs OpenAL Soft's binaural (HRTF) mixer as a JACK client, through its loopback device.
 *
 * Usage: openal SOURCES RATE
 *
 * It reads positions from standard input: three floats for each source, in OpenAL's own axes.
 * OpenAL 1.19 takes live sound only through queues of buffers, which cost more than its mixing. So
 * each source loops the first moment of its input, and only the mixing is measured. */
#define AL_ALEXT_PROTOTYPES
#include <AL/al.h>
#include <AL/alext.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "tools/comparison/clients/ports.h"

enum {
    LOOP_FRAMES = 1024,
    EAR_COUNT = 2,
};

static ALCdevice *device;
static size_t source_count;
static ALuint sources[MAX_PORTS];
static float loops[MAX_PORTS][LOOP_FRAMES];
static atomic_size_t looped_frames;

static void record_loops(const float *const *inputs, size_t frames)
{
    const size_t count = smaller(frames, LOOP_FRAMES - looped_frames);
    for (size_t i = 0; i < source_count; i++) {
        memcpy(loops[i] + looped_frames, inputs[i], count * sizeof(float));
    }
    looped_frames += count;
}

static void process(const float *const *inputs, float *const *outputs, size_t frames)
{
    /* The last input is connected last, so all inputs have sound once it has. */
    if (looped_frames < LOOP_FRAMES && inputs[source_count - 1][0] != 0) {
        record_loops(inputs, frames);
    }
    static float mixed[MAX_PERIOD][EAR_COUNT];
    alcRenderSamplesSOFT(device, mixed, (ALCsizei)frames);
    for (size_t i = 0; i < frames; i++) {
        outputs[0][i] = mixed[i][0];
        outputs[1][i] = mixed[i][1];
    }
}

static void open_device(ALCint rate)
{
    const ALCint attributes[][2] = {
        {ALC_FORMAT_CHANNELS_SOFT, ALC_STEREO_SOFT},
        {ALC_FORMAT_TYPE_SOFT, ALC_FLOAT_SOFT},
        {ALC_FREQUENCY, rate},
        {ALC_MONO_SOURCES, (ALCint)source_count},
        {ALC_HRTF_SOFT, ALC_TRUE},
        {0, 0},
    };
    device = alcLoopbackOpenDeviceSOFT(NULL);
    if (device == NULL || !alcMakeContextCurrent(alcCreateContext(device, attributes[0]))) {
        exit_with_error("cannot open the loopback device");
    }
    ALCint status = 0;
    alcGetIntegerv(device, ALC_HRTF_STATUS_SOFT, 1, &status);
    if (status != ALC_HRTF_ENABLED_SOFT) {
        exit_with_error("OpenAL is not using HRTFs");
    }
    alGenSources((ALsizei)source_count, sources);
}

static void play_loops(ALsizei rate)
{
    for (size_t i = 0; i < source_count; i++) {
        ALuint buffer = 0;
        alGenBuffers(1, &buffer);
        alBufferData(buffer, AL_FORMAT_MONO_FLOAT32, loops[i], sizeof loops[i], rate);
        alSourcei(sources[i], AL_BUFFER, (ALint)buffer);
        alSourcei(sources[i], AL_LOOPING, AL_TRUE);
    }
    alSourcePlayv((ALsizei)source_count, sources);
    if (alGetError() != AL_NO_ERROR) {
        exit_with_error("cannot play the sources");
    }
}

int main(int count, char **arguments)
{
    if (count != 3) {
        exit_with_error("expected SOURCES RATE");
    }
    source_count = strtoul(arguments[1], NULL, 10);
    const ALCint rate = (ALCint)strtol(arguments[2], NULL, 10);
    if (source_count < 1 || source_count > MAX_PORTS) {
        exit_with_error("too few sources, or too many");
    }
    open_device(rate);
    ports_start("openal", source_count, EAR_COUNT, process);

    static float positions[MAX_PORTS][3];
    for (int is_playing = 0; fread(positions, sizeof *positions, source_count, stdin) > 0;) {
        alDeferUpdatesSOFT();
        for (size_t i = 0; i < source_count; i++) {
            alSourcefv(sources[i], AL_POSITION, positions[i]);
        }
        alProcessUpdatesSOFT();
        if (!is_playing && looped_frames == LOOP_FRAMES) {
            play_loops(rate);
            is_playing = 1;
        }
    }
    ports_stop();
    return EXIT_SUCCESS;
}
