/* `recinto hrtf`: what a set of head-related responses holds. */
#include "config/show/command_line.h"
#include "hrtf/files/load.h"
#include "tools/cli/commands.h"
#include "tools/cli/hrtf/portrait.h"

enum {
    OPTION_SVG = FIRST_OWN_OPTION
};

typedef struct {
    const char *name;
    const char *svg;
} HrtfOptions;

static bool take(int option, char *argument, void *context, Error *error)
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
    .handler = take,
};

static bool describe(const HrtfOptions *options, Error *error)
{
    static Portrait portrait;
    const bool is_taken = portrait_take(&portrait, options->name, error);
    if (is_taken) {
        portrait_print(&portrait);
    }
    const bool is_done =
        is_taken && (options->svg == NULL || portrait_draw(&portrait, options->svg, error));
    portrait_release(&portrait);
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
        return command_line_refuse(&command_line, "expected a set's name, file or folder");
    }
    Error error;
    return exit_status(describe(&options, &error), &error);
}
