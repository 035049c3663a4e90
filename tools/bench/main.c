/* This program does the measurements for tools/bench-control, which starts JACK and a new recintod
 * for it. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "config/show/command_line.h"
#include "tools/bench/floods.h"
#include "tools/bench/timing.h"

static bool find_daemon(ReceiverProcess *daemon, const char *port_text, const char *process_text,
                        Error *error)
{
    unsigned port = 0;
    unsigned process = 0;
    if (!option_to_integer("PORT", port_text, 1, HIGHEST_PORT, &port, error) ||
        !option_to_integer("PID", process_text, 1, INT_MAX, &process, error)) {
        return false;
    }
    daemon->process = (pid_t)process;
    return endpoint_resolve(&daemon->endpoint, DEFAULT_OSC_HOST, port, error);
}

int main(int count, char **arguments)
{
    const char *part = count == 4 ? arguments[1] : "";
    const bool wants_floods = strcmp(part, "floods") == 0;
    if (!wants_floods && strcmp(part, "timing") != 0) {
        log_line("expected floods or timing, then PORT and PID; tools/bench-control gives them");
        return EXIT_USAGE;
    }
    ReceiverProcess daemon;
    Error error;
    if (!find_daemon(&daemon, arguments[2], arguments[3], &error)) {
        return exit_status(false, &error);
    }
    const bool is_measured =
        wants_floods ? floods_measure(&daemon, &error) : timing_measure(&daemon.endpoint, &error);
    return exit_status(is_measured, &error);
}
