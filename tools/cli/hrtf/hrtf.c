/* `recinto hrtf`: describes an HRTF set, which holds HRIRs or BRIRs. */
#include "config/show/command_line.h"
#include "hrtf/files/load.h"
#include "tools/cli/commands.h"
#include "tools/cli/hrtf/analysis.h"

enum {
    OPTION_SVG = FIRST_OWN_OPTION
};

typedef struct {
    const char *name;
    const char *svg;
} HrtfOptions;

static bool handle_option(int option, char *argument, void *context, Error *error)
{
    HrtfOptions *options = context;
    if (option == OPTION_SVG) {
        options->svg = argument;
        return true;
    }
    const bool is_first = options->name == NULL;
    options->name = argument;
    return is_first || FAIL(error, "expected one set, not also '%s'", argument);
}

static const struct option long_options[] = {
    {"svg", required_argument, NULL, OPTION_SVG},
    HELP_OPTION,
    END_OF_OPTIONS,
};

static const CommandLine command_line = {
    .name = "recinto hrtf",
    .help = "Usage: recinto hrtf NAME|FILE|FOLDER [--svg FILE]\n"
            "Tells what a set of head-related responses holds.\n"
            "  --svg FILE  draw its coverage, interaural delay and spectra\n"
            "\nThe names are " HRTF_NAMES ". Anything else is\n" HRTF_FORMATS ".\n",
    .long_options = long_options,
    .handler = handle_option,
};

static bool describe(const HrtfOptions *options, Error *error)
{
    static HrtfAnalysis analysis;
    const bool is_analysed = hrtf_analysis_run(&analysis, options->name, error);
    if (is_analysed) {
        hrtf_analysis_print(&analysis);
    }
    const bool is_done =
        is_analysed && (options->svg == NULL || hrtf_analysis_draw(&analysis, options->svg, error));
    hrtf_analysis_release(&analysis);
    return is_done;
}

int command_hrtf(int count, char **arguments)
{
    HrtfOptions options = {0};
    int status = EXIT_SUCCESS;
    if (!command_line_read(&command_line, count, arguments, &options, &status)) {
        return status;
    }
    if (options.name == NULL) {
        return command_line_usage_error(&command_line, "expected a set's name, file or folder");
    }
    Error error;
    return exit_status(describe(&options, &error), &error);
}
