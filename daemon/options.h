/* The command line of recintod. */
#pragma once

#include "config/command_line.h"
#include "daemon/jack_host.h"
#include "daemon/listeners.h"

typedef struct {
    SceneOptions scene;
    JackOptions jack;
    const char *bind_address;
    unsigned osc_ports[MAX_OSC_PORTS];
    size_t osc_port_count;
    const char *folder; /* NULL unless --dir is given */
    bool wants_version;
} DaemonOptions;

/* As command_line_read(). Release with free(options->scene.settings), whatever the result. */
bool daemon_options_read(DaemonOptions *options, int count, char **arguments, int *status);
