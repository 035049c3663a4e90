/* The command line of recintod. */
#pragma once

#include "config/show/command_line.h"
#include "daemon/jack/host.h"
#include "daemon/web/server.h"

typedef struct {
    SceneOptions scene;
    Workload workload;
    JackOptions jack;
    bool waits_for_server;
    NetworkOptions network;
    WebOptions web;
    unsigned adm_port;
    const char *state;  /* NULL unless --state is given */
    const char *folder; /* NULL unless --dir is given */
    bool wants_version;
} DaemonOptions;

/* As command_line_read(). Release with free(options->scene.settings), whatever the result. */
bool daemon_options_read(DaemonOptions *options, int count, char **arguments, int *status);
