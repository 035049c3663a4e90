#include <jansson.h>
#include <stdlib.h>

#include "config/command_line.h"
#include "config/layouts.h"
#include "tools/command/commands.h"

enum {
    OPTION_JSON = FIRST_OWN_OPTION,
    JSON_DIGITS = 12,
};

typedef struct {
    const char *name;
    bool wants_json;
} LayoutOptions;

static bool take(int option, char *argument, void *context, Error *error)
{
    LayoutOptions *options = context;
    if (option == OPTION_JSON) {
        options->wants_json = true;
        return true;
    }
    if (options->name != NULL) {
        return FAIL(error, "expected one layout, not also '%s'", argument);
    }
    options->name = argument;
    return true;
}

static const struct option long_options[] = {
    {"json", no_argument, NULL, OPTION_JSON},
    HELP_OPTION,
    END_OF_OPTIONS,
};

static const CommandLine command_line = {
    .name = "recinto layout",
    .help = "Usage: recinto layout NAME|FILE [--json]\n"
            "Lists the loudspeakers of a show file, or of one of these layouts:\n"
            "  " LAYOUT_NAMES "\n",
    .long_options = long_options,
    .handler = take,
};

/* Adding zero turns -0 into 0. */
static json_t *coordinates_json(const Speaker *speaker, Form form)
{
    const Position position = position_in_form(&speaker->position, form);
    const double *values = position.coordinates;
    return json_pack("[fff]", values[0] + 0.0, values[1] + 0.0, values[2] + 0.0);
}

static bool print_json(const Venue *venue, Error *error)
{
    json_t *speakers = json_array();
    bool is_whole = true;
    for (size_t i = 0; i < MAX_OUTPUTS && is_whole; i++) {
        const Speaker *speaker = &venue->speakers[i];
        if (speaker->exists) {
            json_t *entry =
                json_pack("{s:i, s:o, s:o, s:b}", "out", (int)speaker->output, "xyz",
                          coordinates_json(speaker, FORM_CARTESIAN), "aed",
                          coordinates_json(speaker, FORM_POLAR), "sub", speaker->is_sub != 0);
            is_whole = json_array_append_new(speakers, entry) == 0;
        }
    }
    json_t *root = json_pack("{s:o}", "speakers", speakers);
    is_whole = is_whole && json_dumpf(root, stdout, JSON_REAL_PRECISION(JSON_DIGITS)) == 0;
    json_decref(root);
    putchar('\n');
    return is_whole || FAIL(error, "cannot write the layout");
}

static void print_coordinates(const Speaker *speaker, Form form)
{
    const Position position = position_in_form(&speaker->position, form);
    for (size_t i = 0; i < 3; i++) {
        printf(" %9.2f", position.coordinates[i] + 0.0);
    }
}

static bool print_table(const Venue *venue)
{
    printf("%7s %4s %9s %9s %9s %9s %9s %9s\n", "speaker", "out", "azimuth", "elevation",
           "distance", "x", "y", "z");
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const Speaker *speaker = &venue->speakers[i];
        if (speaker->exists) {
            printf("%7zu %4.0f", i + 1, speaker->output);
            print_coordinates(speaker, FORM_POLAR);
            print_coordinates(speaker, FORM_CARTESIAN);
            puts(speaker->is_sub != 0 ? "  sub" : "");
        }
    }
    return true;
}

int command_layout(int count, char **arguments)
{
    LayoutOptions options = {0};
    int status = EXIT_SUCCESS;
    if (!command_line_read(&command_line, count, arguments, &options, &status)) {
        return status;
    }
    if (options.name == NULL) {
        return command_line_refuse(&command_line, "expected a layout's name or file");
    }
    static Venue venue;
    const Context context = {.channel = FROM_COMMAND_LINE, .folder = "."};
    Error error;
    const bool is_printed = layout_load(&venue, options.name, &context, &error) &&
                            (options.wants_json ? print_json(&venue, &error) : print_table(&venue));
    return exit_status(is_printed, &error);
}
