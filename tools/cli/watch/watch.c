/* `recinto watch`: a terminal monitor for a running daemon. It shows sources, meters and rejected
 * messages, and why something is silent. */
#include <poll.h>
#include <signal.h>

#include "base/memory.h"
#include "base/os/clock.h"
#include "base/os/events.h"
#include "config/show/command_line.h"
#include "tools/cli/client.h"
#include "tools/cli/commands.h"
#include "tools/cli/watch/terminal.h"
#include "tools/cli/watch/view.h"

enum {
    OPTION_TO = FIRST_OWN_OPTION,
    OPTION_ONCE,
};

static const double frame_seconds = 0.1;
static const double snapshot_seconds = 1;

typedef struct {
    const char *destination;
    bool is_once;
} Options;

static volatile sig_atomic_t should_quit;
static volatile sig_atomic_t should_suspend;

static bool handle_option(int option, char *argument, void *context, Error *error)
{
    Options *options = context;
    switch (option) {
    case OPTION_TO:
        options->destination = argument;
        return true;
    case OPTION_ONCE:
        options->is_once = true;
        return true;
    default:
        return FAIL(error, "unexpected argument '%s'", argument);
    }
}

static const struct option long_options[] = {
    {"to", required_argument, NULL, OPTION_TO},
    {"once", no_argument, NULL, OPTION_ONCE},
    HELP_OPTION,
    END_OF_OPTIONS,
};

static const CommandLine command_line = {
    .name = "recinto watch",
    .help = "Usage: recinto watch [--to HOST:PORT] [--once]\n"
            "Shows sources, meters and rejected messages, and why something is silent.\n"
            "Arrows scroll and q quits. Into a pipe or a file, it prints a snapshot a second.\n\n"
            "  --to HOST:PORT  where recintod listens (127.0.0.1:4001)\n"
            "  --once          print one snapshot; fails if there is no daemon\n",
    .long_options = long_options,
    .handler = handle_option,
};

static void handle_signal(int number)
{
    if (number == SIGTSTP) {
        should_suspend = 1;
    } else {
        should_quit = 1;
    }
}

/* SA_RESTART is not set, so that the signal also interrupts a write to a pipe whose reader has
 * stopped reading. */
static void catch_signal(int number)
{
    sigaction(number, &(struct sigaction){.sa_handler = handle_signal}, NULL);
}

static double now(void)
{
    return clock_seconds(CLOCK_MONOTONIC);
}

/* Waits for a key or a packet, for one screen frame at most, and then polls the client. Returns
 * true if a key is waiting. `keyboard` may be -1. */
static bool wait_for_input(WatchClient *client, int keyboard, double until)
{
    struct pollfd watched[] = {
        {.fd = keyboard, .events = POLLIN},
        {.fd = client->peer.socket, .events = POLLIN},
    };
    os_poll(watched, COUNT_OF(watched), clamp(until - now(), 0, frame_seconds));
    watch_client_poll(client);
    return watched[0].revents != 0;
}

static void print_snapshot(View *view, const WatchClient *client)
{
    Canvas canvas = {.stream = stdout, .width = UNBOUNDED, .height = UNBOUNDED};
    view_draw(view, &canvas, client);
}

static int print_once(View *view, WatchClient *client)
{
    while (client->phase == WATCH_CONNECTING) {
        wait_for_input(client, -1, HUGE_VAL);
    }
    if (client->phase == WATCH_LIVE) {
        print_snapshot(view, client);
    }
    return exit_status(client->phase == WATCH_LIVE, &client->problem);
}

static int print_snapshots(View *view, WatchClient *client)
{
    double due = 0;
    while (!should_quit && !ferror(stdout)) {
        if (client->phase != WATCH_CONNECTING && now() >= due) {
            due = now() + snapshot_seconds;
            print_snapshot(view, client);
            putchar('\n');
            fflush(stdout);
        } else {
            wait_for_input(client, -1, client->phase == WATCH_CONNECTING ? HUGE_VAL : due);
        }
    }
    return should_quit ? EXIT_SUCCESS : exit_status(true, NULL);
}

static void handle_key(View *view, Key key)
{
    const size_t step = key == KEY_UP || key == KEY_DOWN ? 1 : view->screenful;
    switch (key) {
    case KEY_UP:
    case KEY_PAGE_UP:
        view->scroll -= smaller(view->scroll, step);
        break;
    case KEY_DOWN:
    case KEY_PAGE_DOWN:
        view->scroll += step;
        break;
    case KEY_HOME:
        view->scroll = 0;
        break;
    case KEY_END:
        view->scroll = MAX_SOURCES;
        break;
    case KEY_QUIT:
        should_quit = 1;
        break;
    case KEY_NONE:
        break;
    }
}

static int run_full_screen(View *view, WatchClient *client)
{
    Terminal terminal;
    catch_signal(SIGTSTP);
    terminal_enter(&terminal);
    double due = 0;
    while (!should_quit) {
        if (should_suspend) {
            should_suspend = 0;
            terminal_leave(&terminal);
            raise(SIGSTOP);
            terminal_enter(&terminal);
        }
        if (now() >= due) {
            due = now() + frame_seconds;
            Canvas canvas = terminal_begin_frame();
            view_draw(view, &canvas, client);
            fflush(stdout);
        }
        if (wait_for_input(client, terminal.keyboard, due)) {
            handle_key(view, terminal_read_key(&terminal));
        }
    }
    terminal_leave(&terminal);
    return EXIT_SUCCESS;
}

static int watch(View *view, WatchClient *client, bool is_once)
{
    canvas_init_locale();
    watch_client_poll(client);
    if (is_once) {
        return print_once(view, client);
    }
    const int quit_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(quit_signals); i++) {
        catch_signal(quit_signals[i]);
    }
    return terminal_supports_full_screen() ? run_full_screen(view, client)
                                           : print_snapshots(view, client);
}

int command_watch(int count, char **arguments)
{
    Options options = {0};
    int status = EXIT_SUCCESS;
    if (!command_line_read(&command_line, count, arguments, &options, &status)) {
        return status;
    }
    Endpoint daemon;
    Error error;
    if (!client_find_daemon(&daemon, options.destination, &error)) {
        return command_line_usage_error(&command_line, error.text);
    }
    View *view = ALLOCATE(View, 1);
    WatchClient *client = watch_client_create(&daemon);
    if (view != NULL && client != NULL) {
        status = watch(view, client, options.is_once);
    } else {
        status = exit_status(FAIL(&error, OUT_OF_MEMORY), &error);
    }
    watch_client_destroy(client);
    free(view);
    return status;
}
