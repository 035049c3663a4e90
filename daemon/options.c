#include "daemon/options.h"

#include "daemon/network/replies.h"

enum {
    OPTION_NAME = FIRST_OWN_OPTION,
    OPTION_SERVER,
    OPTION_WAIT,
    OPTION_NO_CONNECT,
    OPTION_OSC_PORT,
    OPTION_BIND,
    OPTION_ALLOW,
    OPTION_ADM_PORT,
    OPTION_HTTP_PORT,
    OPTION_HTTP_BIND,
    OPTION_HTTP_HOST,
    OPTION_DIR,
    OPTION_STATE,
    OPTION_VERSION,
};

static const struct option long_options[] = {
    SCENE_OPTIONS,
    THREADS_OPTION,
    OUTPUTS_OPTION,
    HELP_OPTION,
    {"name", required_argument, NULL, OPTION_NAME},
    {"server", required_argument, NULL, OPTION_SERVER},
    {"wait", no_argument, NULL, OPTION_WAIT},
    {"no-connect", no_argument, NULL, OPTION_NO_CONNECT},
    {"osc-port", required_argument, NULL, OPTION_OSC_PORT},
    {"bind", required_argument, NULL, OPTION_BIND},
    {"allow", required_argument, NULL, OPTION_ALLOW},
    {"adm-reply-port", required_argument, NULL, OPTION_ADM_PORT},
    {"http-port", required_argument, NULL, OPTION_HTTP_PORT},
    {"http-bind", required_argument, NULL, OPTION_HTTP_BIND},
    {"http-host", required_argument, NULL, OPTION_HTTP_HOST},
    {"dir", required_argument, NULL, OPTION_DIR},
    {"state", required_argument, NULL, OPTION_STATE},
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
    "  --wait                  wait for that server, if it is not running yet\n"
    "  --no-connect            leave the outputs unconnected\n"
    "  --osc-port PORT         listen on this UDP and TCP port (4001); repeatable; 0 is any\n"
    "  --bind ADDRESS          listen here (loopback); 0.0.0.0 is every network, :: with IPv6\n"
    "  --allow CIDR            take messages only from there, as in 192.168.1.0/24; repeatable\n"
    "  --adm-reply-port PORT   where answers to ADM-OSC queries also go (4002); 0 is nowhere\n"
    "  --http-port PORT        serve the web page and OSCQuery on this port; 0 is any\n"
    "  --http-bind ADDRESS     serve them here (as --bind); off loopback they need a token\n"
    "  --http-host NAME        another name by which browsers reach this machine; repeatable\n"
    "  --dir DIR               the folder for files named over OSC (the show's, or this one)\n"
    "  --state FILE            keep the live state there, and come back to it at the next "
    "start\n" WORKLOAD_HELP "  --help, --version\n";

static bool parse_name(DaemonOptions *options, const char *name, Error *error)
{
    if (name[0] == '\0' || strlen(name) > MAX_CLIENT_NAME_LENGTH || strchr(name, ':') != NULL) {
        return FAIL(error, "--name must be 1 to %d bytes, with no colon", MAX_CLIENT_NAME_LENGTH);
    }
    options->jack.client_name = name;
    return true;
}

static bool parse_port(DaemonOptions *options, const char *argument, Error *error)
{
    if (options->network.port_count == MAX_OSC_PORTS) {
        return FAIL(error, "at most %d --osc-port can be given", MAX_OSC_PORTS);
    }
    unsigned *port = &options->network.ports[options->network.port_count++];
    return option_to_integer("--osc-port", argument, 0, HIGHEST_PORT, port, error);
}

static bool parse_subnet(NetworkOptions *options, const char *argument, Error *error)
{
    if (options->allowed_count == MAX_SUBNETS) {
        return FAIL(error, "at most %d --allow can be given", MAX_SUBNETS);
    }
    return subnet_read(&options->allowed[options->allowed_count++], argument, error) ||
           FAIL_AT(error, "--allow '%s'", argument);
}

static bool parse_http_host(WebOptions *options, const char *name, Error *error)
{
    if (options->host_count == MAX_HTTP_HOSTS) {
        return FAIL(error, "at most %d --http-host can be given", MAX_HTTP_HOSTS);
    }
    const char *colon = strchr(name, ':');
    const bool has_port = colon != NULL && colon == strrchr(name, ':');
    if (name[0] == '\0' || has_port || strpbrk(name, "/[] ") != NULL) {
        return FAIL(error, "--http-host is '%s'; expected a name or an address, and no port", name);
    }
    options->hosts[options->host_count++] = name;
    return true;
}

static bool parse_option(int option, char *argument, void *context, Error *error)
{
    DaemonOptions *options = context;
    switch (option) {
    case OPTION_NAME:
        return parse_name(options, argument, error);
    case OPTION_SERVER:
        options->jack.server_name = argument;
        return true;
    case OPTION_WAIT:
        options->waits_for_server = true;
        return true;
    case OPTION_NO_CONNECT:
        options->jack.connects_outputs = false;
        return true;
    case OPTION_OSC_PORT:
        return parse_port(options, argument, error);
    case OPTION_BIND:
        options->network.host = argument;
        return true;
    case OPTION_ALLOW:
        return parse_subnet(&options->network, argument, error);
    case OPTION_ADM_PORT:
        return option_to_integer("--adm-reply-port", argument, 0, HIGHEST_PORT, &options->adm_port,
                                 error);
    case OPTION_HTTP_PORT:
        options->web.is_wanted = true;
        return option_to_integer("--http-port", argument, 0, HIGHEST_PORT, &options->web.port,
                                 error);
    case OPTION_HTTP_BIND:
        options->web.bind = argument;
        return true;
    case OPTION_HTTP_HOST:
        return parse_http_host(&options->web, argument, error);
    case OPTION_STATE:
        options->state = argument;
        return true;
    case OPTION_DIR:
        options->folder = argument;
        return true;
    case OPTION_VERSION:
        options->wants_version = true;
        return true;
    case OPTION_THREADS:
    case OPTION_OUTPUTS:
        return workload_handle_option(&options->workload, option, argument, error);
    default:
        return scene_options_handle(option, argument, &options->scene, error);
    }
}

bool daemon_options_read(DaemonOptions *options, int count, char **arguments, int *status)
{
    static const CommandLine command_line = {"recintod", help, NULL, long_options, parse_option};
    *options = (DaemonOptions){
        .workload = DEFAULT_WORKLOAD,
        .jack = {.client_name = "recinto", .connects_outputs = true},
        .adm_port = DEFAULT_ADM_REPLY_PORT,
    };
    if (!command_line_read(&command_line, count, arguments, options, status)) {
        return false;
    }
    const WebOptions *web = &options->web;
    if (!web->is_wanted && (web->bind != NULL || web->host_count > 0)) {
        *status =
            command_line_usage_error(&command_line, "--http-bind and --http-host need --http-port");
        return false;
    }
    if (options->network.port_count == 0) {
        options->network.ports[options->network.port_count++] = DEFAULT_OSC_PORT;
    }
    return true;
}
