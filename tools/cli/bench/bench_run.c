#include "tools/cli/bench/bench_run.h"

#include <stdio.h>

#include "config/params/settings.h"
#include "dsp/kernels/dispatch.h"
#include "engine/control/offline.h"

static const float noise_level = 0.01F;
static const char *const room_settings[] = {"/source/*/doppler 1", "/room/order 1",
                                            "/reverb/type fdn"};

static bool make_buffers(BenchRun *run, size_t source_count)
{
    const size_t input_samples = source_count * run->period;
    const size_t output_count = run->session->output_count;
    run->samples = ALLOCATE(float, input_samples + output_count * run->period);
    if (run->samples == NULL) {
        return false;
    }
    unsigned short seed[3] = {0};
    for (size_t i = 0; i < input_samples; i++) {
        run->samples[i] = noise_level * (float)(2 * erand48(seed) - 1);
    }
    for (size_t i = 0; i < source_count; i++) {
        run->inputs[i] = run->samples + i * run->period;
    }
    for (size_t i = 0; i < output_count; i++) {
        run->outputs[i] = run->samples + input_samples + i * run->period;
    }
    return true;
}

bool bench_run_open(BenchRun *run, const BenchOptions *options, BenchCase bench_case,
                    unsigned source_count, const Kernels *kernels, Error *error)
{
    *run = (BenchRun){.bench_case = bench_case, .period = options->period};
    const char *settings[MAX_CASE_SETTINGS + COUNT_OF(room_settings)];
    size_t count = 0;
    for (; count < MAX_CASE_SETTINGS && bench_case.settings[count] != NULL; count++) {
        settings[count] = bench_case.settings[count];
    }
    for (size_t i = 0; bench_case.has_room && i < COUNT_OF(room_settings); i++) {
        settings[count++] = room_settings[i];
    }
    const SceneOptions scene = {.layout = bench_case.layout,
                                .source_count = source_count,
                                .settings = (char **)settings,
                                .setting_count = count};
    if (setup_load(&run->setup, &scene, 0, error)) {
        const SessionOptions session = {BENCH_SAMPLE_RATE, options->workload, kernels};
        run->session = session_create(&run->setup, session, error);
    }
    return run->session != NULL && (make_buffers(run, source_count) || FAIL(error, OUT_OF_MEMORY));
}

void bench_run_close(BenchRun *run)
{
    session_destroy(run->session);
    setup_release(&run->setup);
    free(run->samples);
}

/* Moves the sources to their positions at the time `seconds`. Each source circles at its own speed,
 * from a quarter to three quarters of a turn per second, and also rises and falls. This keeps it
 * between the measured HRTF directions, so that it shares few filters with the other sources. In a
 * room it also moves nearer and further, at up to 10 m/s. */
static bool move_sources(Scene *scene, bool has_room, double seconds, Error *error)
{
    const MessageContext context = {.provenance = FROM_NETWORK, .folder = "."};
    for (size_t i = 0; i < scene->source_count; i++) {
        const double fraction = (double)i / (double)scene->source_count;
        const double azimuth_deg = 360 * fraction + (90 + 180 * fraction) * seconds;
        const double distance = has_room ? 5.5 + 4 * sin((double)i + 2.5 * seconds) : 2;
        const double elevation_deg = (has_room ? 0.5 : 1) * (15 + 45 * sin((double)i + seconds));
        char address[ADDRESS_SIZE];
        snprintf(address, sizeof address, "/source/%zu/aed", i + 1);
        Message message = {.address = address};
        message_add(&message, number_argument(ARGUMENT_FLOAT, azimuth_deg));
        message_add(&message, number_argument(ARGUMENT_FLOAT, elevation_deg));
        message_add(&message, number_argument(ARGUMENT_FLOAT, distance));
        if (!settings_apply(scene, &message, &context, error)) {
            return false;
        }
    }
    return true;
}

bool bench_run_control(BenchRun *run, Error *error)
{
    const uint64_t frame = engine_report(run->session->engine).frames;
    if (frame >= run->next_move) {
        run->next_move = run->bench_case.is_still
                             ? UINT64_MAX
                             : run->next_move + BENCH_SAMPLE_RATE / MOVES_PER_SECOND;
        if (!move_sources(run->session->scene, run->bench_case.has_room,
                          (double)frame / BENCH_SAMPLE_RATE, error)) {
            return false;
        }
    }
    return offline_catch_up(run->session, error);
}

void bench_run_process(BenchRun *run, bool is_live)
{
    const Buffers buffers = {.inputs = run->inputs,
                             .outputs = run->outputs,
                             .output_count = run->session->output_count,
                             .is_live = is_live};
    engine_process(run->session->engine, &buffers, run->period);
}

bool bench_run_check_sound(const BenchRun *run, Error *error)
{
    return scalar_kernels.peak(run->outputs[0], run->session->output_count * run->period) > 0 ||
           FAIL(error, "the engine made no sound");
}
