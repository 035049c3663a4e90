/* `recinto send`, `get` and `status`: the subcommands that send an OSC message to a running
 * daemon. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/log.h"
#include "base/text.h"
#include "config/params/address.h"
#include "config/show/command_line.h"
#include "osc/words.h"
#include "tools/cli/client.h"
#include "tools/cli/commands.h"

#define TO_HELP                                                                                    \
    "\n  --to HOST:PORT  where recintod listens (127.0.0.1:4001); several, with commas\n"

enum {
    MAX_DESTINATIONS = 64,
    MAX_IN_SECONDS = 3600,
};

typedef struct {
    CommandLine command_line;
    const char *fixed_address; /* This is NULL if the user gives the address. */
    bool takes_arguments;
    AnswerHandler *print;
} Subcommand;

typedef struct {
    Message message;
    const char *destination;
    const char *delay; /* This is the argument of --in, or NULL. */
    bool wants_help;
} RemoteOptions;

/* Makes a word a number only if that number is spelt exactly like the word, so that 007 can still
 * be a name. Any other spelling of a number is sent as text, and the daemon converts it. */
static Argument argument_from_word(const char *word)
{
    double number = 0;
    char spelling[NUMBER_TEXT_SIZE];
    if (!text_to_number(word, &number) || !(fabs(number) < INT32_MAX)) {
        return text_argument(word);
    }
    const bool is_integer = number == floor(number);
    const Argument argument =
        number_argument(is_integer ? ARGUMENT_INTEGER : ARGUMENT_FLOAT, number);
    return strcmp(argument_as_text(&argument, spelling), word) == 0 ? argument
                                                                    : text_argument(word);
}

static bool parse_operand(RemoteOptions *options, const Subcommand *subcommand, const char *word,
                          Error *error)
{
    if (options->message.address == NULL) {
        options->message.address = word;
        return word[0] == '/' ||
               FAIL(error, "expected an address such as /source/1/gain, not '%s'", word);
    }
    if (!subcommand->takes_arguments) {
        return FAIL(error, "unexpected argument '%s'", word);
    }
    return message_add(&options->message, argument_from_word(word)) ||
           FAIL(error, "more than %d arguments", MAX_ARGUMENTS);
}

/* This does not use getopt_long(), which would read a negative number such as -30 as an option. */
static bool read_options(RemoteOptions *options, const Subcommand *subcommand, char **words,
                         Error *error)
{
    bool accepts_options = true;
    for (; *words != NULL; words++) {
        const char *word = *words;
        if (!accepts_options || (strncmp(word, "--", 2) != 0 && strcmp(word, "-h") != 0)) {
            if (!parse_operand(options, subcommand, word, error)) {
                return false;
            }
        } else if (strcmp(word, "--") == 0) {
            accepts_options = false;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            options->wants_help = true;
        } else if (strncmp(word, "--to=", strlen("--to=")) == 0) {
            options->destination = word + strlen("--to=");
        } else if (strcmp(word, "--to") == 0 && words[1] != NULL) {
            options->destination = *++words;
        } else if (subcommand->takes_arguments && strcmp(word, "--in") == 0 && words[1] != NULL) {
            options->delay = *++words;
        } else {
            return FAIL(error, "expected --to HOST:PORT%s, not '%s'",
                        subcommand->takes_arguments ? " or --in SECONDS" : "", word);
        }
    }
    return options->wants_help || options->message.address != NULL ||
           FAIL(error, "expected an address");
}

/* Returns true if the address is a command that changes something. A message with no arguments runs
 * such a command instead of asking for a value. */
static bool is_command(const Message *message)
{
    const Parameter *parameter = address_row(message->address);
    return parameter != NULL && parameter_is_command(parameter) && !parameter_is_query(parameter);
}

static bool check_is_readable(const RemoteOptions *options, const Subcommand *subcommand,
                              Error *error)
{
    return subcommand->takes_arguments || options->wants_help || !is_command(&options->message) ||
           FAIL(error, "%s is a command, with no value to get; use send", options->message.address);
}

typedef struct {
    Endpoint endpoints[MAX_DESTINATIONS];
    size_t count;
} Daemons;

static bool find_daemons(Daemons *daemons, const char *list, Error *error)
{
    char text[TEXT_SIZE];
    text_copy(text, sizeof text, list != NULL ? list : "");
    for (char *rest = text; rest != NULL; daemons->count++) {
        if (daemons->count == MAX_DESTINATIONS) {
            return FAIL(error, "--to has more than %d daemons", MAX_DESTINATIONS);
        }
        const char *name = text_split(&rest, ',');
        if (name[0] == '\0' && (rest != NULL || daemons->count > 0)) {
            return FAIL(error, "--to is '%s'; expected a daemon on each side of a comma", list);
        }
        if (!client_find_daemon(&daemons->endpoints[daemons->count], name, error)) {
            return false;
        }
    }
    return true;
}

static bool parse_delay(ClientRequest *request, const char *delay, Error *error)
{
    double seconds = 0;
    if (delay == NULL) {
        return true;
    }
    if (!text_to_number(delay, &seconds) || !(seconds >= 0 && seconds <= MAX_IN_SECONDS)) {
        return FAIL(error, "--in is '%s'; expected 0 to %d seconds", delay, MAX_IN_SECONDS);
    }
    request->time = timetag_after(timetag_now(), seconds);
    return request->waits_for_loading || FAIL(error, "--in is for a setting or a command");
}

/* Sends the message to every daemon before waiting for any answer, so that a daemon that does not
 * answer cannot delay the others. Returns the exit status. */
static int send_to_all(const Daemons *daemons, const ClientRequest *request)
{
    const size_t count = daemons->count;
    int sockets[MAX_DESTINATIONS];
    int status = EXIT_SUCCESS;
    Error error;
    for (size_t i = 0; i < count; i++) {
        sockets[i] = client_send(&daemons->endpoints[i], request, &error);
        status = sockets[i] < 0 ? exit_status(false, &error) : status;
    }
    for (size_t i = 0; i < count; i++) {
        const ClientResult result =
            sockets[i] >= 0 ? client_await(sockets[i], &daemons->endpoints[i], request, &error)
                            : CLIENT_DONE;
        if (result == CLIENT_UNANSWERED && request->waits_for_loading) {
            log_line("sent, but there was %s", error.text);
        } else if (result != CLIENT_DONE) {
            status = exit_status(false, &error);
        }
    }
    return status == EXIT_SUCCESS ? exit_status(true, NULL) : status;
}

static int run(const Subcommand *subcommand, char **arguments)
{
    RemoteOptions options = {.message.address = subcommand->fixed_address};
    Daemons daemons = {0};
    Error error;
    if (!read_options(&options, subcommand, arguments + 1, &error) ||
        !check_is_readable(&options, subcommand, &error) ||
        !find_daemons(&daemons, options.destination, &error)) {
        return command_line_usage_error(&subcommand->command_line, error.text);
    }
    if (options.wants_help) {
        fputs(subcommand->command_line.help, stdout);
        return exit_status(true, NULL);
    }
    const bool is_setting = options.message.count > 0 || is_command(&options.message);
    ClientRequest request = {&options.message, TIMETAG_IMMEDIATELY, is_setting, subcommand->print};
    if (!parse_delay(&request, options.delay, &error)) {
        return command_line_usage_error(&subcommand->command_line, error.text);
    }
    return send_to_all(&daemons, &request);
}

static void print_line(const Message *answer)
{
    words_print(stdout, answer);
}

static void print_pairs(const Message *status)
{
    for (size_t i = 0; i < status->count; i++) {
        char number[NUMBER_TEXT_SIZE];
        char escaped[4 * TEXT_SIZE];
        text_escape(escaped, sizeof escaped, argument_as_text(&status->arguments[i], number), "");
        printf(i % 2 == 0 ? "%s: " : "%s\n", escaped);
    }
}

int command_send(int count, char **arguments)
{
    static const Subcommand subcommand = {
        .command_line.name = "recinto send",
        .command_line.help =
            "Usage: recinto send ADDRESS [ARG]... [--to HOST:PORT] [--in SECONDS]\n"
            "Sends one OSC message, and says if recintod rejects it.\n" TO_HELP
            "  --in SECONDS    take effect that much later, on all of them at once\n",
        .takes_arguments = true,
        .print = print_line,
    };
    (void)count;
    return run(&subcommand, arguments);
}

int command_get(int count, char **arguments)
{
    static const Subcommand subcommand = {
        .command_line.name = "recinto get",
        .command_line.help = "Usage: recinto get ADDRESS [--to HOST:PORT]\n"
                             "Prints a parameter, or all that a pattern matches.\n" TO_HELP,
        .print = print_line,
    };
    (void)count;
    return run(&subcommand, arguments);
}

int command_status(int count, char **arguments)
{
    static const Subcommand subcommand = {
        .command_line.name = "recinto status",
        .command_line.help = "Usage: recinto status [--to HOST:PORT]\n"
                             "Prints the daemon's rate, load, xruns and more.\n" TO_HELP,
        .fixed_address = "/status",
        .print = print_pairs,
    };
    (void)count;
    return run(&subcommand, arguments);
}
