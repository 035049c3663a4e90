/* Parses the command line of recintod. */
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
    const char *state;  /* This is NULL unless --state is given. */
    const char *folder; /* This is NULL unless --dir is given. */
    bool wants_version;
} DaemonOptions;

/* Works like command_line_read(). Call free(options->scene.settings) afterwards, whatever the
 * result. */
bool daemon_options_read(DaemonOptions *options, int count, char **arguments, int *status);
