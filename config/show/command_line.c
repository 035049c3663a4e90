#include "config/show/command_line.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/bounds.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/text.h"

enum {
    SHORT_OPTIONS_SIZE = 32
};

int command_line_usage_error(const CommandLine *command_line, const char *mistake)
{
    log_line("%s (see: %s --help)", mistake, command_line->name);
    return EXIT_USAGE;
}

static bool handle_option(const CommandLine *command_line, int option, const char *word,
                          void *context, Error *error)
{
    if (option == ':') {
        return FAIL(error, "%s needs a value", word);
    }
    if (option == '?') {
        return FAIL(error, "unknown option '%s'", word);
    }
    return command_line->handler(option, optarg, context, error);
}

bool command_line_read(const CommandLine *command_line, int count, char **arguments, void *context,
                       int *status)
{
    /* "-" makes getopt return the operands in order, and ":" stops it from printing its own error
     * messages. */
    char short_options[SHORT_OPTIONS_SIZE];
    snprintf(short_options, sizeof short_options, "-:h%s",
             command_line->short_options != NULL ? command_line->short_options : "");
    Error error;
    bool is_good = true;
    while (is_good && optind < count) {
        const char *word = arguments[optind];
        const int option =
            os_next_option(count, arguments, short_options, command_line->long_options);
        if (option == OPTION_HELP) {
            fputs(command_line->help, stdout);
            *status = exit_status(true, NULL);
            return false;
        }
        if (option == -1) {
            break;
        }
        is_good = handle_option(command_line, option, word, context, &error);
    }
    for (; is_good && optind < count; optind++) {
        is_good = command_line->handler(OPTION_OPERAND, arguments[optind], context, &error);
    }
    if (!is_good) {
        *status = command_line_usage_error(command_line, error.text);
    }
    return is_good;
}

bool option_to_integer(const char *name, const char *argument, unsigned lowest, unsigned highest,
                       unsigned *integer, Error *error)
{
    double number = 0;
    if (!text_to_number(argument, &number) || !(number >= lowest && number <= highest) ||
        number != floor(number)) {
        return FAIL(error, "%s is '%s'; expected a whole number from %u to %u", name, argument,
                    lowest, highest);
    }
    *integer = (unsigned)number;
    return true;
}

static bool add_setting(SceneOptions *options, char *setting, Error *error)
{
    char **settings = memory_grow((void *)options->settings, &options->setting_capacity,
                                  options->setting_count, sizeof(char *));
    if (settings == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    settings[options->setting_count++] = setting;
    options->settings = settings;
    return true;
}

bool scene_options_handle(int option, char *argument, void *scene_options, Error *error)
{
    SceneOptions *options = scene_options;
    switch (option) {
    case OPTION_LAYOUT:
        options->layout = argument;
        return true;
    case OPTION_SOURCES:
        return option_to_integer("--sources", argument, 1, MAX_SOURCES, &options->source_count,
                                 error);
    case OPTION_SET:
        return add_setting(options, argument, error);
    case OPTION_SCORE:
        if (options->score != NULL) {
            return FAIL(error, "expected one --score");
        }
        options->score = argument;
        return true;
    default:
        if (options->show != NULL) {
            return FAIL(error,
                        "'%s' follows the show file '%s'; expected one show, and quotes "
                        "round the whole of a --set",
                        argument, options->show);
        }
        options->show = argument;
        return true;
    }
}

int exit_status(bool has_succeeded, const Error *error)
{
    if (!has_succeeded) {
        log_line("%s", error->text);
        return EXIT_FAILURE;
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        log_line("cannot write the output: %s", strerror(errno));
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
