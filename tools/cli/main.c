/* The entry point of the `recinto` command line tool, which runs the subcommand that is named. */
#include <stdio.h>
#include <string.h>

#include "base/bounds.h"
#include "base/log.h"
#include "base/text.h"
#include "config/show/command_line.h"
#include "hrtf/files/sofa_process.h"
#include "tools/cli/commands.h"

static const struct {
    const char *name;
    Command *run;
    const char *summary;
} commands[] = {
    {"render", command_render, "run the engine on sound files"},
    {"check", command_check, "check a show and a score, and print the scene"},
    {"send", command_send, "set a parameter of a running recintod"},
    {"get", command_get, "ask a running recintod for parameters"},
    {"status", command_status, "ask a running recintod how it is doing"},
    {"watch", command_watch, "show a running recintod, and why something is silent"},
    {"layout", command_layout, "list the loudspeakers of a layout"},
    {"hrtf", command_hrtf, "tell what a set of head-related responses holds"},
    {"room", command_room, "work out and measure a room's echoes and decay"},
    {"echoes", command_echoes, "write the rhythm of a moving source's reflections"},
    {"reference", command_reference, "list every address"},
    {"bench", command_bench, "measure the engine's speed on this machine"},
};

static void print_help(FILE *stream)
{
    fputs("Usage: recinto COMMAND [ARGUMENT]...\n\n", stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        fprintf(stream, "  %-10s %s\n", commands[i].name, commands[i].summary);
    }
    fputs("\n'recinto COMMAND --help' tells more; 'recinto --version' gives the version.\n",
          stream);
}

int main(int count, char **arguments)
{
    sofa_process_run_if_child(count, arguments);
    if (count < 2) {
        print_help(stderr);
        return EXIT_USAGE;
    }
    const char *name = arguments[1];
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_help(stdout);
        return exit_status(true, NULL);
    }
    if (strcmp(name, "--version") == 0) {
        puts("recinto " RECINTO_VERSION);
        return exit_status(true, NULL);
    }
    const char *nearest = commands[0].name;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(name, commands[i].name) == 0) {
            return commands[i].run(count - 1, arguments + 1);
        }
        if (text_distance(name, commands[i].name) < text_distance(name, nearest)) {
            nearest = commands[i].name;
        }
    }
    log_line("unknown command '%s'; the nearest is '%s' (see: recinto --help)", name, nearest);
    return EXIT_USAGE;
}
