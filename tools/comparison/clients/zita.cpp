/* Runs zita-convolver as a JACK client with one input. It uses measured FFTW plans and the
 * convolver's vector mode.
 *
 * Usage: zita RESPONSE.wav PERIOD
 *
 * It runs until its standard input ends. */
#include <sndfile.h>
#include <zita-convolver.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

extern "C" {
#include "tools/comparison/clients/ports.h"
}

/* This is the priority of a JACK client's own thread. The convolver's workers take the priorities
 * below it. */
static const int audio_priority = 65;

static Convproc *convolver;
static uint32_t output_count;

static void process(const float *const *inputs, float *const *outputs, size_t frames)
{
    memcpy(convolver->inpdata(0), inputs[0], frames * sizeof(float));
    convolver->process(false);
    for (uint32_t i = 0; i < output_count; i++) {
        memcpy(outputs[i], convolver->outdata(i), frames * sizeof(float));
    }
}

static void load(const char *file_path, uint32_t period)
{
    SF_INFO info = {};
    SNDFILE *file = sf_open(file_path, SFM_READ, &info);
    if (file == nullptr) {
        exit_with_error(sf_strerror(nullptr));
    }
    auto *samples = new float[static_cast<size_t>(info.frames * info.channels)];
    const auto frames = static_cast<int32_t>(sf_readf_float(file, samples, info.frames));
    sf_close(file);

    output_count = static_cast<uint32_t>(info.channels);
    convolver->set_options(Convproc::OPT_FFTW_MEASURE | Convproc::OPT_VECTOR_MODE |
                           Convproc::OPT_LATE_CONTIN);
    int fault = convolver->configure(1, output_count, static_cast<uint32_t>(frames), period, period,
                                     Convproc::MAXPART, 1);
    for (uint32_t i = 0; i < output_count && fault == 0; i++) {
        fault = convolver->impdata_create(0, i, info.channels, samples + i, 0, frames);
    }
    delete[] samples;
    if (fault != 0) {
        exit_with_error("zita-convolver refuses the response");
    }
}

int main(int count, char **arguments)
{
    if (count != 3) {
        exit_with_error("expected RESPONSE.wav PERIOD");
    }
    convolver = new Convproc;
    load(arguments[1], static_cast<uint32_t>(strtoul(arguments[2], nullptr, 10)));
    const bool is_real_time = getenv("COMPARISON_IS_REAL_TIME") != nullptr;
    convolver->start_process(audio_priority, is_real_time ? SCHED_FIFO : SCHED_OTHER);
    ports_start("zita", 1, output_count, process);
    while (getchar() != EOF) {
    }
    ports_stop();
    delete convolver;
    return EXIT_SUCCESS;
}
