/* `recinto bench`: a benchmark of the engine's CPU load and loading times. */
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "dsp/core/kernels.h"
#include "dsp/kernels/dispatch.h"
#include "tools/cli/bench/capacity.h"
#include "tools/cli/bench/loading.h"
#include "tools/cli/bench/shares.h"
#include "tools/cli/commands.h"

enum {
    OPTION_PERIOD = FIRST_OWN_OPTION,
    OPTION_SECONDS,
    OPTION_ONLY,

    DEFAULT_PERIOD = 128,
    DEFAULT_SOURCE_COUNT = 64,
    DEFAULT_SECONDS = 5,
};

static bool parse_part(BenchOptions *options, const char *argument, Error *error)
{
    static const char *const parts[] = {"capacity", "shares", "loading"};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (strcasecmp(argument, parts[i]) == 0) {
            options->part = parts[i];
            return true;
        }
    }
    return FAIL(error, "--only is '%s'; expected capacity, shares or loading", argument);
}

static bool handle_option(int option, char *argument, void *context, Error *error)
{
    BenchOptions *options = context;
    switch (option) {
    case OPTION_SOURCES:
        return option_to_integer("--sources", argument, 1, MAX_SOURCES, &options->source_count,
                                 error);
    case OPTION_PERIOD:
        return option_to_integer("--period", argument, 1, MAX_PERIOD, &options->period, error);
    case OPTION_SECONDS:
        return option_to_integer("--seconds", argument, 1, MAX_BENCH_SECONDS, &options->seconds,
                                 error);
    case OPTION_THREADS:
        return workload_handle_option(&options->workload, option, argument, error);
    case OPTION_LAYOUT:
        options->layout = argument;
        return true;
    case OPTION_ONLY:
        return parse_part(options, argument, error);
    default:
        if (options->word != NULL) {
            return FAIL(error, "unexpected argument '%s'", argument);
        }
        options->word = argument;
        return true;
    }
}

static const struct option long_options[] = {
    {"period", required_argument, NULL, OPTION_PERIOD},
    {"layout", required_argument, NULL, OPTION_LAYOUT},
    {"only", required_argument, NULL, OPTION_ONLY},
    {"sources", required_argument, NULL, OPTION_SOURCES},
    {"seconds", required_argument, NULL, OPTION_SECONDS},
    THREADS_OPTION,
    HELP_OPTION,
    END_OF_OPTIONS,
};

static const CommandLine command_line = {
    .name = "recinto bench",
    .help =
        "Usage: recinto bench [OPTION]... [METHOD]\n"
        "Measures this machine, with no JACK, in three parts:\n"
        "  capacity                how many moving sources of each method it holds\n"
        "  shares                  the share of a core that some scenes take, by instruction set\n"
        "  loading                 how long a large dome and the default head take to load\n"
        "All are at 48 kHz. METHOD picks the cases with that word in their names: vbap, dbap,\n"
        "ambisonic, wfs, chowning, moore, itd, transaural, direct or binaural.\n"
        "\nOptions:\n"
        "  --period FRAMES         the period that JACK will have (128)\n"
        "  --threads N             as for recintod (1)\n"
        "  --only PART             one of the three\n"
        "  --layout NAME|FILE      the loudspeakers, for capacity; leaves the rest out\n"
        "  --sources N             how many, for shares (64); leaves capacity out\n"
        "  --seconds N             of sound, for shares (5); leaves capacity out\n",
    .long_options = long_options,
    .handler = handle_option,
};

static bool is_part(const BenchOptions *options, const char *part)
{
    return options->part != NULL && strcmp(options->part, part) == 0;
}

static bool is_for_shares(const BenchOptions *options)
{
    return options->source_count > 0 || options->seconds > 0;
}

static bool wants_capacity(const BenchOptions *options)
{
    return (options->part == NULL || is_part(options, "capacity")) && !is_for_shares(options) &&
           bench_capacity_has_case(options);
}

static bool wants_shares(const BenchOptions *options)
{
    return (options->part == NULL || is_part(options, "shares")) && options->layout == NULL &&
           bench_shares_have_case(options);
}

static bool wants_loading(const BenchOptions *options)
{
    return (options->part == NULL || is_part(options, "loading")) && options->layout == NULL &&
           options->word == NULL;
}

/* Returns the error message if the options leave nothing to measure, or else NULL. */
static const char *usage_error_in(const BenchOptions *options)
{
    if (options->layout != NULL && strcasecmp(options->layout, "headphones") == 0) {
        return "--layout is for loudspeakers; for headphones, name the case binaural";
    }
    if (wants_capacity(options) || wants_shares(options) || wants_loading(options)) {
        return NULL;
    }
    if (!bench_capacity_has_case(options) && !bench_shares_have_case(options)) {
        return "no case has that word in its name; expected a method, such as vbap or binaural";
    }
    return "no part goes with all of these: --layout is for capacity, --sources and --seconds for "
           "shares, and a word for those that have such a case";
}

/* The capacity part runs last, so that it does not raise the peak memory that the shares part
 * reports. */
static bool run(BenchOptions options, Error *error)
{
    const bool has_capacity = wants_capacity(&options);
    const bool has_others = wants_shares(&options) || wants_loading(&options);
    options.source_count = options.source_count > 0 ? options.source_count : DEFAULT_SOURCE_COUNT;
    options.seconds = options.seconds > 0 ? options.seconds : DEFAULT_SECONDS;
    workload_check_cores(&options.workload);
    if (kernels_choose(error) == NULL ||
        (wants_shares(&options) && !bench_shares(&options, error)) ||
        (wants_loading(&options) && !bench_loading(BENCH_SAMPLE_RATE, error))) {
        return false;
    }
    if (has_capacity && has_others) {
        putchar('\n');
    }
    return !has_capacity || bench_capacity(&options, error);
}

int command_bench(int count, char **arguments)
{
    BenchOptions options = {.workload = DEFAULT_WORKLOAD, .period = DEFAULT_PERIOD};
    int status = EXIT_SUCCESS;
    if (!command_line_read(&command_line, count, arguments, &options, &status)) {
        return status;
    }
    if (usage_error_in(&options) != NULL) {
        return command_line_usage_error(&command_line, usage_error_in(&options));
    }
    Error error;
    return exit_status(run(options, &error), &error);
}
