/* `recinto reference`: prints the parameter table as Markdown, which is docs/reference.md. */
#include <stdio.h>
#include <stdlib.h>

#include "config/params/value.h"
#include "config/show/command_line.h"
#include "tools/cli/commands.h"

static bool refuse_operand(int option, char *argument, void *context, Error *error)
{
    (void)option;
    (void)context;
    return FAIL(error, "unexpected argument '%s'", argument);
}

static const struct option long_options[] = {HELP_OPTION, END_OF_OPTIONS};

static const CommandLine command_line = {
    .name = "recinto reference",
    .help = "Usage: recinto reference\nPrints every address, with its arguments and default.\n",
    .long_options = long_options,
    .handler = refuse_operand,
};

static const char introduction[] =
    "# Address reference\n"
    "\n"
    "This page is the output of `recinto reference`. Each address works over OSC, after `--set`,\n"
    "in a score and in a show file, except that a show has no commands. N counts from 1.\n"
    "\n"
    "- *Glides*: one more number is the time to get there, in seconds (not in a show file).\n"
    "- *Rebuilds*: the change is prepared in the background and then crossfaded in.\n"
    "- *At start*: it cannot change while sound is running.\n"
    "- *OSC only*: it speaks to the daemon, and not to the scene.\n"
    "- *Reading*: it can only be asked for, and tells what is so at that moment.\n"
    "\n"
    "| Address | Arguments | Default | Meaning |\n"
    "|---|---|---|---|\n";

static void print_row(const Parameter *parameter)
{
    char arguments[TEXT_SIZE];
    value_describe(parameter, arguments);
    printf("| `%s` | %s | %s | %s%s%s%s%s%s |\n", parameter->address, arguments,
           parameter->initial != NULL ? parameter->initial : "", parameter->meaning,
           (parameter->flags & (GLIDES | IS_COMMAND)) == GLIDES ? " *Glides.*" : "",
           parameter->command != COMMAND_NONE ? " *OSC only.*" : "",
           parameter->reading != READING_NONE ? " *Reading.*" : "",
           parameter_has(parameter, REBUILDS) ? " *Rebuilds.*" : "",
           parameter_has(parameter, AT_START_ONLY) ? " *At start.*" : "");
}

int command_reference(int count, char **arguments)
{
    int status = EXIT_SUCCESS;
    if (!command_line_read(&command_line, count, arguments, NULL, &status)) {
        return status;
    }
    fputs(introduction, stdout);
    for (size_t i = 0; i < parameter_count; i++) {
        print_row(&parameters[i]);
    }
    return exit_status(true, NULL);
}
