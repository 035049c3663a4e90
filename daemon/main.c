/* This is the entry point of recintod. It loads the scene, opens the network ports, starts the
 * audio, and then runs the event loop in control/loop.c. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file_path.h"
#include "base/log.h"
#include "base/os/events.h"
#include "base/text.h"
#include "daemon/control/loop.h"
#include "daemon/jack/privileges.h"
#include "daemon/options.h"
#include "daemon/show/state.h"
#include "hrtf/files/sofa_process.h"

typedef struct {
    DaemonOptions options;
    char folder[TEXT_SIZE];
    char state[TEXT_SIZE];
    ShowSetup setup;
    Scene *initial_scene; /* The control state takes this scene when it opens. */
    Network network;
    WebServer *web; /* This is NULL without --http-port. */
    int signals;
    JackHost *host;
    Session *session;
    ControlState control;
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

static bool load_scene(Daemon *daemon, Error *error)
{
    const DaemonOptions *options = &daemon->options;
    if (!setup_load(&daemon->setup, &options->scene, 0, error)) {
        return false;
    }
    daemon->initial_scene = scene_copy(daemon->setup.scene, error);
    return daemon->initial_scene != NULL;
}

static bool open_ports(Daemon *daemon, Error *error)
{
    const DaemonOptions *options = &daemon->options;
    if (!network_open(&daemon->network, &options->network, error)) {
        return false;
    }
    if (options->web.is_wanted) {
        daemon->web = web_server_open(&options->web, &options->network, error);
    }
    return !options->web.is_wanted || daemon->web != NULL;
}

/* Call this after the network ports are open, so that a second daemon that is started by mistake
 * fails before it touches the state file. */
static bool restore_state(Daemon *daemon, Error *error)
{
    const DaemonOptions *options = &daemon->options;
    return options->state == NULL || state_restore(daemon->setup.scene, options->state,
                                                   options->scene.show, daemon->state, error);
}

/* Call this before any thread is created, so that all threads inherit the signal mask. */
static bool catch_signals(Daemon *daemon, Error *error)
{
    sigset_t caught;
    sigemptyset(&caught);
    sigaddset(&caught, SIGINT);
    sigaddset(&caught, SIGTERM);
    sigaddset(&caught, SIGHUP);
    sigprocmask(SIG_BLOCK, &caught, NULL);
    signal(SIGPIPE, SIG_IGN);
    /* Reaching the limit on file size is then an ordinary error, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    daemon->signals = os_signals_open(&caught);
    return daemon->signals >= 0 || FAIL(error, "cannot catch signals: %s", strerror(errno));
}

/* The usual limit is too low for every source to have a file open. */
static void allow_more_open_files(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

static bool open_control_state(Daemon *daemon, Error *error)
{
    const ControlStateSetup setup = {
        .setup = &daemon->setup,
        .session = daemon->session,
        .host = daemon->host,
        .network = &daemon->network,
        .accept_queue = daemon->web != NULL ? web_server_accept_queue(daemon->web) : NULL,
        .name = daemon->options.jack.client_name,
        .options = &daemon->options.scene,
        .folder = daemon->folder,
        .state = daemon->options.state != NULL ? daemon->state : NULL,
        .adm_port = daemon->options.adm_port,
        .initial_scene = daemon->initial_scene,
    };
    daemon->initial_scene = NULL;
    return control_state_open(&daemon->control, &setup, error);
}

/* With --state, a layout that has none of this daemon's outputs is only logged. The layout may come
 * from the state file, which must not keep the daemon from starting. */
static bool check_outputs(const Daemon *daemon, Error *error)
{
    const bool has_outputs = session_check_outputs(daemon->session, error);
    if (!has_outputs && daemon->options.state != NULL) {
        log_line("%s", error->text);
    }
    return has_outputs || daemon->options.state != NULL;
}

static bool join_server(Daemon *daemon, Error *error)
{
    daemon->host = jack_host_create(&daemon->options.jack, error);
    if (daemon->host == NULL) {
        return false;
    }
    const JoinResult result = jack_host_join(daemon->host, error);
    return result == JOINED || (result == NO_SERVER && daemon->options.waits_for_server);
}

static bool start_audio(Daemon *daemon, Error *error)
{
    const SessionOptions options = {jack_host_sample_rate(daemon->host),
                                    .workload = daemon->options.workload};
    workload_check_cores(&options.workload);
    daemon->session = session_create(&daemon->setup, options, error);
    if (daemon->session == NULL || !check_outputs(daemon, error) ||
        !open_control_state(daemon, error)) {
        return false;
    }
    privileges_acquire();
    jack_host_set_session(daemon->host, daemon->session);
    return !jack_host_is_joined(daemon->host) || jack_host_start(daemon->host, error);
}

static void log_rig(const Daemon *daemon)
{
    const Session *session = daemon->session;
    const JackStatus jack = jack_host_status(daemon->host);
    char timing[TEXT_SIZE] = "";
    if (jack.is_joined) {
        snprintf(timing, sizeof timing, " at %u Hz, period %u", jack.sample_rate, jack.period);
    }
    log_line("%zu sources to %zu outputs (%s)%s, %s", session->format.source_count,
             session->output_count, session->good_rig_config.venue.name, timing,
             session->format.kernels->name);
    const Slice played = slice_within(session->format.outputs, session->output_count);
    if (slice_count(played) > 0 && slice_count(played) < session->output_count) {
        log_line("playing only --outputs %zu-%zu", played.first + 1, played.end);
    }
}

/* tools/run reads these log lines, and those of the web server. */
static void log_listeners(const Daemon *daemon)
{
    const ListenSockets *listeners = &daemon->network.listeners;
    for (size_t i = 0; i < listeners->count; i++) {
        char endpoint[ENDPOINT_TEXT_SIZE];
        endpoint_describe(&listeners->each[i].endpoint, endpoint);
        if (listeners->each[i].is_first_of_port) {
            log_line("listening for OSC on %s", endpoint);
        }
    }
    jack_host_log_state(daemon->host);
}

static bool run(Daemon *daemon, Error *error)
{
    if (daemon->options.wants_version) {
        puts("recintod " RECINTO_VERSION);
        return true;
    }
    allow_more_open_files();
    if (!choose_folder(daemon, error) || !load_scene(daemon, error) || !open_ports(daemon, error) ||
        !restore_state(daemon, error) || !catch_signals(daemon, error) ||
        !join_server(daemon, error) || !start_audio(daemon, error) ||
        (daemon->web != NULL && !web_server_start(daemon->web, error))) {
        return false;
    }
    log_rig(daemon);
    log_listeners(daemon);
    return control_run(&daemon->control, daemon->signals, error);
}

static void clean_up(Daemon *daemon)
{
    jack_host_detach_engine(daemon->host);
    web_server_close(daemon->web);
    /* The files are finished first, so that none is lost if JACK hangs when the client closes. */
    control_state_close(&daemon->control);
    jack_host_destroy(daemon->host);
    session_destroy(daemon->session);
    control_state_release(&daemon->control);
    if (daemon->signals >= 0) {
        close(daemon->signals);
    }
    network_close(&daemon->network);
    scene_destroy(daemon->initial_scene);
    setup_release(&daemon->setup);
    free((void *)daemon->options.scene.settings);
}

int main(int count, char **arguments)
{
    sofa_process_run_if_child(count, arguments);
    Error error;
    Daemon *daemon = ALLOCATE(Daemon, 1);
    if (daemon == NULL) {
        return exit_status(FAIL(&error, OUT_OF_MEMORY), &error);
    }
    daemon->signals = -1;
    int status = EXIT_SUCCESS;
    if (daemon_options_read(&daemon->options, count, arguments, &status)) {
        status = exit_status(run(daemon, &error), &error);
    }
    clean_up(daemon);
    free(daemon);
    return status;
}
