#include "daemon/options.h"

enum {
    OPTION_NAME = FIRST_OWN_OPTION,
    OPTION_SERVER,
    OPTION_NO_CONNECT,
    OPTION_OSC_PORT,
    OPTION_BIND,
    OPTION_DIR,
    OPTION_VERSION,
};

static const struct option long_options[] = {
    SCENE_OPTIONS,
    HELP_OPTION,
    {"name", required_argument, NULL, OPTION_NAME},
    {"server", required_argument, NULL, OPTION_SERVER},
    {"no-connect", no_argument, NULL, OPTION_NO_CONNECT},
    {"osc-port", required_argument, NULL, OPTION_OSC_PORT},
    {"bind", required_argument, NULL, OPTION_BIND},
    {"dir", required_argument, NULL, OPTION_DIR},
    {"version", no_argument, NULL, OPTION_VERSION},
    END_OF_OPTIONS,
};

static const char help[] =
    "Usage: recintod [SHOW.yaml] [OPTION]...\n"
    "Plays JACK inputs over loudspeakers or headphones, steered over OSC.\n"
    "\n" SCENE_OPTIONS_HELP "\n"
    "Options:\n"
    "  --name NAME             the JACK client's name (recinto)\n"
    "  --server NAME           the JACK server to join\n"
    "  --no-connect            leave the outputs unconnected\n"
    "  --osc-port PORT         listen on this UDP port (4001); repeatable; 0 is any free one\n"
    "  --bind ADDRESS          listen on this address (127.0.0.1); 0.0.0.0 is every network\n"
    "  --dir DIR               the folder for files named over OSC (the show's, or this one)\n"
    "  --help, --version\n";

static bool take_name(DaemonOptions *options, const char *name, Error *error)
{
    if (name[0] == '\0' || strlen(name) > MAX_CLIENT_NAME_LENGTH || strchr(name, ':') != NULL) {
        return FAIL(error, "--name must be 1 to %d bytes, with no colon", MAX_CLIENT_NAME_LENGTH);
    }
    options->jack.client_name = name;
    return true;
}

static bool take_port(DaemonOptions *options, const char *argument, Error *error)
{
    if (options->osc_port_count == MAX_OSC_PORTS) {
        return FAIL(error, "at most %d --osc-port can be given", MAX_OSC_PORTS);
    }
    unsigned *port = &options->osc_ports[options->osc_port_count++];
    return option_to_integer("--osc-port", argument, 0, HIGHEST_PORT, port, error);
}

static bool take(int option, char *argument, void *context, Error *error)
{
    DaemonOptions *options = context;
    switch (option) {
    case OPTION_NAME:
        return take_name(options, argument, error);
    case OPTION_SERVER:
        options->jack.server_name = argument;
        return true;
    case OPTION_NO_CONNECT:
        options->jack.connects_outputs = false;
        return true;
    case OPTION_OSC_PORT:
        return take_port(options, argument, error);
    case OPTION_BIND:
        options->bind_address = argument;
        return true;
    case OPTION_DIR:
        options->folder = argument;
        return true;
    case OPTION_VERSION:
        options->wants_version = true;
        return true;
    default:
        return scene_options_take(option, argument, &options->scene, error);
    }
}

bool daemon_options_read(DaemonOptions *options, int count, char **arguments, int *status)
{
    static const CommandLine command_line = {"recintod", help, NULL, long_options, take};
    *options = (DaemonOptions){
        .jack = {.client_name = "recinto", .connects_outputs = true},
        .bind_address = DEFAULT_OSC_HOST,
    };
    if (!command_line_read(&command_line, count, arguments, options, status)) {
        return false;
    }
    if (options->osc_port_count == 0) {
        options->osc_ports[options->osc_port_count++] = DEFAULT_OSC_PORT;
    }
    return true;
}
