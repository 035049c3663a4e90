/* What the programs' command lines have in common: the scene options, and how a call ends. */
#pragma once

#include "base/error.h"
#include "base/os/options.h"

enum {
    EXIT_WRONG_CALL = 2
};

enum {
    /* getopt_long() gives this for an argument that is no option. */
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

/* Points into the command line. Release with free(options->settings). */
typedef struct {
    const char *show;
    const char *layout;
    const char *score;
    unsigned source_count; /* 0 if not given */
    char **settings;
    size_t setting_count;
    size_t setting_capacity;
} SceneOptions;

/* Takes one option or operand. False, with an error, if it is wrong. */
typedef bool OptionHandler(int option, char *argument, void *context, Error *error);

typedef struct {
    const char *name; /* as the user calls it */
    const char *help;
    const char *short_options; /* as for getopt(); may be NULL */
    const struct option *long_options;
    OptionHandler *handler;
} CommandLine;

/* True if the program should go on. If not, it has printed the help or the mistake, and `status` is
 * what to exit with. */
bool command_line_read(const CommandLine *command_line, int count, char **arguments, void *context,
                       int *status);

/* Reports a mistake in the call, and returns EXIT_WRONG_CALL. */
int command_line_refuse(const CommandLine *command_line, const char *mistake);

/* An OptionHandler for a SceneOptions. The operand is the show file. */
bool scene_options_take(int option, char *argument, void *scene_options, Error *error);

bool option_to_integer(const char *name, const char *argument, unsigned lowest, unsigned highest,
                       unsigned *integer, Error *error);

/* Prints the error if there is one, sees stdout safely written, and returns the exit status. */
int exit_status(bool has_succeeded, const Error *error);
