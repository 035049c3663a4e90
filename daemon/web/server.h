/* The web server: HTTP and WebSockets, on a thread of its own. It serves the page's files itself,
 * and passes all else to the control thread as lines (daemon/query/). It never sees the scene. */
#pragma once

#include "daemon/network/network.h"
#include "daemon/oscquery/accept_queue.h"

enum {
    MAX_HTTP_HOSTS = 8
};

typedef struct {
    bool is_wanted;
    unsigned port;
    const char *bind;                  /* NULL for where OSC is */
    const char *hosts[MAX_HTTP_HOSTS]; /* more names that a request may call us by */
    size_t host_count;
} WebOptions;

typedef struct WebServer WebServer;

/* Opens its port, and keeps both options. NULL on failure. */
WebServer *web_server_open(const WebOptions *options, const NetworkOptions *network, Error *error);

/* For the control thread. Its lines outlive the server, but the lobby does not. */
AcceptQueue *web_server_accept_queue(WebServer *server);

/* Starts its thread, and logs where the page is. */
bool web_server_start(WebServer *server, Error *error);

/* Hangs up on everyone. It may be NULL. */
void web_server_close(WebServer *server);
