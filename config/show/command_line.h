/* Provides the command-line handling that the programs share: option parsing, the scene options and
 * the exit status. */
#pragma once

#include "base/error.h"
#include "base/os/options.h"

enum {
    EXIT_USAGE = 2
};

enum {
    /* getopt_long() returns this for an argument that is not an option. */
    OPTION_OPERAND = 1,
    OPTION_HELP = 'h',
    OPTION_LAYOUT = 256,
    OPTION_SOURCES,
    OPTION_SET,
    OPTION_SCORE,
    OPTION_THREADS,
    OPTION_OUTPUTS,
    FIRST_OWN_OPTION,
};

/* clang-format off */
#define HELP_OPTION {"help", no_argument, NULL, OPTION_HELP}
#define SCENE_OPTIONS                                      \
    {"layout", required_argument, NULL, OPTION_LAYOUT},    \
    {"sources", required_argument, NULL, OPTION_SOURCES},  \
    {"set", required_argument, NULL, OPTION_SET},          \
    {"score", required_argument, NULL, OPTION_SCORE}
#define THREADS_OPTION {"threads", required_argument, NULL, OPTION_THREADS}
#define OUTPUTS_OPTION {"outputs", required_argument, NULL, OPTION_OUTPUTS}
#define END_OF_OPTIONS {NULL, 0, NULL, 0}
/* clang-format on */

#define SCENE_OPTIONS_HELP                                                                         \
    "Scene options, which take effect after the show file:\n"                                      \
    "  --layout NAME|FILE      the loudspeakers, or headphones (stereo)\n"                         \
    "  --sources N             how many sources (16)\n"                                            \
    "  --set 'ADDRESS ARG...'  set a parameter; repeatable (see: recinto reference)\n"             \
    "  --score FILE            play timed messages\n"

/* The strings point into the command line. Release the struct with free(options->settings). */
typedef struct {
    const char *show;
    const char *layout;
    const char *score;
    unsigned source_count; /* This is 0 if --sources was not given. */
    char **settings;
    size_t setting_count;
    size_t setting_capacity;
} SceneOptions;

/* Handles one option or operand. Returns false and sets the error if it is invalid. */
typedef bool OptionHandler(int option, char *argument, void *context, Error *error);

typedef struct {
    const char *name; /* This is the command as the user types it. */
    const char *help;
    const char *short_options; /* This has the syntax of getopt(), and may be NULL. */
    const struct option *long_options;
    OptionHandler *handler;
} CommandLine;

/* Returns true if the program should continue. Otherwise the help or an error has been printed, and
 * `status` is the exit status. */
bool command_line_read(const CommandLine *command_line, int count, char **arguments, void *context,
                       int *status);

/* Reports a usage error, and returns EXIT_USAGE. */
int command_line_usage_error(const CommandLine *command_line, const char *mistake);

/* This is the OptionHandler for a SceneOptions. The operand is the show file. */
bool scene_options_handle(int option, char *argument, void *scene_options, Error *error);

bool option_to_integer(const char *name, const char *argument, unsigned lowest, unsigned highest,
                       unsigned *integer, Error *error);

/* Returns the exit status. After a failure it prints the error. After a success it flushes stdout
 * and checks that the output was written. */
int exit_status(bool has_succeeded, const Error *error);
