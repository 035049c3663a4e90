#include "tools/cli/render/options.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"

enum {
    OPTION_INPUT = 'i',
    OPTION_OUTPUT = 'o',
    OPTION_BUS = FIRST_OWN_OPTION,
    OPTION_AMBISONIC_INPUT,
    OPTION_TAIL,
    OPTION_PERIOD,
    OPTION_RATE,

    DEFAULT_PERIOD = 128,
    MAX_TAIL_SECONDS = 3600,
};

static const struct option long_options[] = {
    SCENE_OPTIONS,
    THREADS_OPTION,
    OUTPUTS_OPTION,
    HELP_OPTION,
    {"bus", required_argument, NULL, OPTION_BUS},
    {"ambisonic-input", required_argument, NULL, OPTION_AMBISONIC_INPUT},
    {"tail", required_argument, NULL, OPTION_TAIL},
    {"period", required_argument, NULL, OPTION_PERIOD},
    {"rate", required_argument, NULL, OPTION_RATE},
    END_OF_OPTIONS,
};

static const char help[] =
    "Usage: recinto render [SHOW.yaml] [OPTION]... -i FILE... -o FILE\n"
    "Runs the daemon's engine on sound files. Their channels are sources 1, 2, ... in order.\n"
    "\n" SCENE_OPTIONS_HELP "\n"
    "Options:\n"
    "  -i FILE...              the sounds; repeatable; not needed if the scene plays files\n"
    "  -o FILE                 the result: .wav, .aif, .aiff, .caf, .w64, .rf64, .flac or .amb\n"
    "  --bus BUS               which outputs to write: main, headphones or ambisonic (main)\n"
    "  --ambisonic-input FILE  play this onto the Ambisonic bus; -i may then be left out\n"
    "  --tail SECONDS          how long to go on after the inputs (until it has died away)\n"
    "  --period FRAMES         the block size (128)\n"
    "  --rate HZ               the sample rate (the first file's)\n" WORKLOAD_HELP;

static bool is_show_name(const char *name)
{
    return text_has_ending(name, ".yaml") || text_has_ending(name, ".yml");
}

static bool add_input(RenderOptions *options, const char *file_path, Error *error)
{
    if (options->input_count == MAX_SOURCES) {
        return FAIL(error, "more than %d input files", MAX_SOURCES);
    }
    options->inputs[options->input_count++] = file_path;
    return true;
}

static bool parse_tail(RenderOptions *options, const char *argument, Error *error)
{
    double *seconds = &options->tail_seconds;
    options->has_tail = true;
    return (text_to_number(argument, seconds) && *seconds >= 0 && *seconds <= MAX_TAIL_SECONDS) ||
           FAIL(error, "--tail is '%s'; expected 0 to %d seconds", argument, MAX_TAIL_SECONDS);
}

static bool parse_bus(RenderOptions *options, const char *argument, Error *error)
{
    static const char *const names[] = {"main", "headphones", "ambisonic"};
    for (BusChoice bus = BUS_MAIN; bus <= BUS_AMBISONIC; bus++) {
        if (strcasecmp(argument, names[bus]) == 0) {
            options->bus = bus;
            return true;
        }
    }
    return FAIL(error, "--bus is '%s'; expected main, headphones or ambisonic", argument);
}

static bool set_once(const char **file_path, const char *option, const char *argument, Error *error)
{
    const bool is_first = *file_path == NULL;
    *file_path = argument;
    return is_first || FAIL(error, "expected one %s", option);
}

static bool handle_option(int option, char *argument, void *context, Error *error)
{
    RenderOptions *options = context;
    const bool is_input =
        option == OPTION_INPUT ||
        (option == OPTION_OPERAND && options->is_listing_inputs && !is_show_name(argument));
    options->is_listing_inputs = is_input;
    if (is_input) {
        return add_input(options, argument, error);
    }
    switch (option) {
    case OPTION_OUTPUT:
        return set_once(&options->output, "-o", argument, error);
    case OPTION_BUS:
        return parse_bus(options, argument, error);
    case OPTION_AMBISONIC_INPUT:
        return set_once(&options->ambisonic_input, "--ambisonic-input", argument, error);
    case OPTION_TAIL:
        return parse_tail(options, argument, error);
    case OPTION_PERIOD:
        return option_to_integer("--period", argument, 1, MAX_PERIOD, &options->period, error);
    case OPTION_RATE:
        return option_to_integer("--rate", argument, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE,
                                 &options->sample_rate, error);
    case OPTION_THREADS:
    case OPTION_OUTPUTS:
        return workload_handle_option(&options->workload, option, argument, error);
    default:
        return scene_options_handle(option, argument, &options->scene, error);
    }
}

static const CommandLine command_line = {"recinto render", help, "i:o:", long_options,
                                         handle_option};

int render_usage_error(void)
{
    return command_line_usage_error(&command_line,
                                    "expected both -i FILE and -o FILE; only a scene "
                                    "that plays files needs no -i");
}

bool render_options_read(RenderOptions *options, int count, char **arguments, int *status)
{
    *options = (RenderOptions){.workload = DEFAULT_WORKLOAD, .period = DEFAULT_PERIOD};
    if (!command_line_read(&command_line, count, arguments, options, status)) {
        return false;
    }
    const SceneOptions *scene = &options->scene;
    const bool may_have_files =
        scene->show != NULL || scene->score != NULL || scene->setting_count > 0;
    if (options->output == NULL || !(render_has_inputs(options) || may_have_files)) {
        *status = render_usage_error();
        return false;
    }
    return true;
}
