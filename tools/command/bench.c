/* `recinto bench`: the whole engine, messages included, run back to back with no JACK. */
#include <stdio.h>
#include <sys/resource.h>

#include "base/clock.h"
#include "base/numbers.h"
#include "base/text.h"
#include "config/settings.h"
#include "daemon/engine/offline.h"
#include "tools/command/bench_loading.h"
#include "tools/command/commands.h"

enum {
    OPTION_PERIOD = FIRST_OWN_OPTION,
    OPTION_SECONDS,

    SAMPLE_RATE = 48000,
    MOVES_PER_SECOND = 100,
    KIBIBYTES_PER_MEBIBYTE = 1024,
    MOST_SECONDS = 600,
    MOST_SETTINGS = 3,
};

static const float noise_level = 0.01F;

typedef struct {
    const char *name;
    const char *layout;
    unsigned thinning; /* it has only one in so many of the sources */
    bool moves;
    bool comes_and_goes;
    const char *settings[MOST_SETTINGS];
} Case;

#define ROOM "/source/*/doppler 1", "/room/order 1", "/reverb/type fdn"
#define AMBISONIC "/source/*/method ambisonic"

static const Case cases[] = {
    {"binaural, moving", "headphones", 1, true, false, {NULL}},
    {"binaural, still", "headphones", 1, false, false, {NULL}},
    {"binaural, 128 taps", "headphones", 1, true, false, {"/binaural/taps 128"}},
    {"vbap on octagon, moving", "octagon", 1, true, false, {NULL}},
    {"vbap on 7.1.4, moving", "7.1.4", 1, true, false, {NULL}},
    {"room on octagon", "octagon", 2, true, true, {ROOM}},
    {"room on headphones", "headphones", 2, true, true, {ROOM}},
    {"order 3 on octagon", "octagon", 1, true, false, {AMBISONIC}},
    {"order 7 on headphones", "headphones", 1, true, false, {AMBISONIC, "/ambisonic/order 7"}},
    {"wfs on a ring of 64", "ring:64:1.5", 4, true, false, {"/source/*/method wfs"}},
    {"transaural on quad", "quad", 1, true, false, {"/source/*/method transaural"}},
};

typedef struct {
    unsigned source_count;
    unsigned period;
    unsigned seconds;
    const float *inputs[MAX_SOURCES];
    float *outputs[MAX_OUTPUTS];
    float *samples;
} Bench;

static bool take(int option, char *argument, void *context, Error *error)
{
    Bench *bench = context;
    switch (option) {
    case OPTION_SOURCES:
        return option_to_integer("--sources", argument, 1, MAX_SOURCES, &bench->source_count,
                                 error);
    case OPTION_PERIOD:
        return option_to_integer("--period", argument, 1, MAX_PERIOD, &bench->period, error);
    case OPTION_SECONDS:
        return option_to_integer("--seconds", argument, 1, MOST_SECONDS, &bench->seconds, error);
    default:
        return FAIL(error, "unexpected argument '%s'", argument);
    }
}

static const struct option long_options[] = {
    {"sources", required_argument, NULL, OPTION_SOURCES},
    {"period", required_argument, NULL, OPTION_PERIOD},
    {"seconds", required_argument, NULL, OPTION_SECONDS},
    HELP_OPTION,
    END_OF_OPTIONS,
};

static const CommandLine command_line = {
    .name = "recinto bench",
    .help = "Usage: recinto bench [--sources N] [--period FRAMES] [--seconds N]\n"
            "Prints the share of one core that the engine takes, for each instruction set.\n"
            "The defaults are 64 sources, period 128, and the median of 5 seconds of sound.\n",
    .long_options = long_options,
    .handler = take,
};

static bool make_buffers(Bench *bench, Error *error)
{
    const size_t input_samples = (size_t)bench->source_count * bench->period;
    bench->samples = ALLOCATE(float, input_samples + (size_t)MAX_OUTPUTS * bench->period);
    if (bench->samples == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    unsigned short seed[3] = {0};
    for (size_t i = 0; i < input_samples; i++) {
        bench->samples[i] = noise_level * (float)(2 * erand48(seed) - 1);
    }
    for (size_t i = 0; i < bench->source_count; i++) {
        bench->inputs[i] = bench->samples + i * bench->period;
    }
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        bench->outputs[i] = bench->samples + input_samples + i * bench->period;
    }
    return true;
}

/* Each source circles at its own speed, a quarter to three quarters of a turn a second, and rises
 * and falls, so that it is between measured directions and shares few filters with the others.
 * In a room it also comes and goes, at up to 10 m/s. */
static bool place_sources(Scene *scene, const Case *which, double seconds, Error *error)
{
    const Context context = {.channel = FROM_NETWORK, .folder = "."};
    for (size_t i = 0; i < scene->source_count; i++) {
        const double share = (double)i / (double)scene->source_count;
        const double azimuth_deg = 360 * share + (90 + 180 * share) * seconds;
        const double distance =
            which->comes_and_goes ? 5.5 + 4 * sin((double)i + 2.5 * seconds) : 2;
        const double elevation_deg =
            (which->comes_and_goes ? 0.5 : 1) * (15 + 45 * sin((double)i + seconds));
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

/* Renders the next second of sound. `load` is the processor time it took, over its length. */
static bool time_second(const Bench *bench, Session *session, const Case *which, double *load,
                        Error *error)
{
    const Buffers buffers = {
        .inputs = bench->inputs, .outputs = bench->outputs, .output_count = session->output_count};
    const uint64_t first = engine_report(session->engine).frames;
    const double start_time = clock_seconds(CLOCK_PROCESS_CPUTIME_ID);
    uint64_t next_move = first;
    uint64_t frame = first;
    for (; frame < first + SAMPLE_RATE; frame += bench->period) {
        const bool is_due = which->moves ? frame >= next_move : frame == 0;
        next_move += is_due ? SAMPLE_RATE / MOVES_PER_SECOND : 0;
        if ((is_due && !place_sources(session->scene, which, (double)frame / SAMPLE_RATE, error)) ||
            !offline_process(session, &buffers, bench->period, bench->period, error)) {
            return false;
        }
    }
    const double spent = clock_seconds(CLOCK_PROCESS_CPUTIME_ID) - start_time;
    *load = spent * SAMPLE_RATE / (double)(frame - first);
    return scalar_kernels.peak(bench->outputs[0], session->output_count * bench->period) > 0 ||
           FAIL(error, "the engine made no sound");
}

static bool print_median_load(const Bench *bench, const Case *which, const Kernels *kernels,
                              Error *error)
{
    SceneOptions options = {
        .layout = which->layout,
        .source_count = (bench->source_count - 1) / which->thinning + 1,
        .settings = (char **)which->settings,
    };
    while (options.setting_count < MOST_SETTINGS &&
           which->settings[options.setting_count] != NULL) {
        options.setting_count++;
    }
    Setup setup;
    Session *session =
        setup_load(&setup, &options, 0, error)
            ? session_create(&setup, (SessionOptions){SAMPLE_RATE, WHOLE_WORKLOAD, kernels}, error)
            : NULL;
    double loads[MOST_SECONDS];
    bool is_measured = session != NULL;
    for (size_t i = 0; i < bench->seconds && is_measured; i++) {
        is_measured = time_second(bench, session, which, &loads[i], error);
    }
    if (is_measured) {
        qsort(loads, bench->seconds, sizeof loads[0], compare_numbers);
        printf(" %7.2f %%", 100 * loads[bench->seconds / 2]);
        fflush(stdout);
    }
    session_destroy(session);
    setup_release(&setup);
    return is_measured;
}

static bool run(const Bench *bench, Error *error)
{
    printf("Share of one core for %u sources at %d Hz, period %u; moves come at %d Hz\n\n%-24s",
           bench->source_count, SAMPLE_RATE, bench->period, MOVES_PER_SECOND, "");
    for (size_t rank = 0; kernels_supported(rank) != NULL; rank++) {
        printf(" %9s", kernels_supported(rank)->name);
    }
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        printf("\n%-24s", cases[i].name);
        for (size_t rank = 0; kernels_supported(rank) != NULL; rank++) {
            if (!print_median_load(bench, &cases[i], kernels_supported(rank), error)) {
                return false;
            }
        }
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("\n\nA room has half of the sources, with Doppler, air, six reflections each and fdn;\n"
           "wfs has a quarter. Orders are Ambisonic.\n");
    printf("Peak memory: %ld MiB\n", usage.ru_maxrss / KIBIBYTES_PER_MEBIBYTE);
    return bench_loading(SAMPLE_RATE, error);
}

int command_bench(int count, char **arguments)
{
    Bench bench = {.source_count = 64, .period = 128, .seconds = 5};
    int status = EXIT_SUCCESS;
    if (command_line_read(&command_line, count, arguments, &bench, &status)) {
        Error error;
        status = exit_status(make_buffers(&bench, &error) && run(&bench, &error), &error);
    }
    free(bench.samples);
    return status;
}
