/* recintod: loads the scene, opens the ports, starts the sound, and hands over to control.c. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/log.h"
#include "base/text.h"
#include "daemon/control.h"
#include "daemon/options.h"
#include "hrtf/files/sofa_process.h"

typedef struct {
    DaemonOptions options;
    char folder[TEXT_SIZE];
    Setup setup;
    Listeners listeners;
    int stop_signals;
    JackHost *host;
    Session *session;
} Daemon;

static bool choose_folder(Daemon *daemon, Error *error)
{
    const DaemonOptions *options = &daemon->options;
    if (options->folder == NULL) {
        folder_of(options->scene.show != NULL ? options->scene.show : ".", daemon->folder);
        return true;
    }
    struct stat status;
    if (!text_copy(daemon->folder, TEXT_SIZE, options->folder) ||
        stat(daemon->folder, &status) != 0 || !S_ISDIR(status.st_mode)) {
        return FAIL(error, "--dir '%s': there is no such folder", options->folder);
    }
    return true;
}

static bool listen_for_osc(Daemon *daemon, Error *error)
{
    const DaemonOptions *options = &daemon->options;
    for (size_t i = 0; i < options->osc_port_count; i++) {
        if (!listeners_add(&daemon->listeners, options->bind_address, options->osc_ports[i],
                           error)) {
            return false;
        }
    }
    return true;
}

/* Comes before any thread is made, so that all of them inherit the mask. */
static bool catch_signals(Daemon *daemon, Error *error)
{
    sigset_t stopping;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGINT);
    sigaddset(&stopping, SIGTERM);
    sigprocmask(SIG_BLOCK, &stopping, NULL);
    signal(SIGPIPE, SIG_IGN);
    daemon->stop_signals = signalfd(-1, &stopping, SFD_CLOEXEC);
    return daemon->stop_signals >= 0 || FAIL(error, "cannot catch signals: %s", strerror(errno));
}

/* Keeps the audio thread's pages out of swap. Under a limit, locking would make a later
 * allocation fail, which is worse. */
static void lock_memory_if_allowed(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_MEMLOCK, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY) {
        mlockall(MCL_CURRENT | MCL_FUTURE | MCL_ONFAULT);
    }
}

static bool start_sound(Daemon *daemon, Error *error)
{
    daemon->host = jack_host_open(&daemon->options.jack, error);
    if (daemon->host == NULL) {
        return false;
    }
    const unsigned sample_rate = jack_host_status(daemon->host).sample_rate;
    daemon->session = session_create(&daemon->setup, sample_rate, NULL, error);
    if (daemon->session == NULL) {
        return false;
    }
    lock_memory_if_allowed();
    return jack_host_start(daemon->host, daemon->session, error);
}

/* tools/run reads the last two kinds of line. */
static void announce(const Daemon *daemon)
{
    const Session *session = daemon->session;
    const JackStatus jack = jack_host_status(daemon->host);
    log_line("%zu sources to %zu outputs (%s) at %u Hz, period %u, %s",
             session->format.source_count, session->output_count, session->good_plan.venue.name,
             jack.sample_rate, jack.period, session->format.kernels->name);
    for (size_t i = 0; i < daemon->listeners.count; i++) {
        char endpoint[ENDPOINT_TEXT_SIZE];
        endpoint_describe(&daemon->listeners.endpoints[i], endpoint);
        log_line("listening for OSC on %s", endpoint);
    }
    log_line("ready as JACK client %s", daemon->options.jack.client_name);
}

static bool run(Daemon *daemon, Error *error)
{
    if (daemon->options.wants_version) {
        puts("recintod " RECINTO_VERSION);
        return true;
    }
    if (!choose_folder(daemon, error) ||
        !setup_load(&daemon->setup, &daemon->options.scene, 0, error) ||
        !listen_for_osc(daemon, error) || !catch_signals(daemon, error) ||
        !start_sound(daemon, error)) {
        return false;
    }
    announce(daemon);
    const ControlSetup control = {daemon->session, daemon->host, &daemon->listeners, daemon->folder,
                                  daemon->stop_signals};
    return control_run(&control, error);
}

int main(int count, char **arguments)
{
    sofa_process_take_over(count, arguments);
    Daemon daemon = {.stop_signals = -1};
    int status = EXIT_SUCCESS;
    if (daemon_options_read(&daemon.options, count, arguments, &status)) {
        Error error;
        status = exit_status(run(&daemon, &error), &error);
    }
    jack_host_close(daemon.host);
    session_destroy(daemon.session);
    if (daemon.stop_signals >= 0) {
        close(daemon.stop_signals);
    }
    listeners_close(&daemon.listeners);
    setup_release(&daemon.setup);
    free((void *)daemon.options.scene.settings);
    return status;
}
