/* Runs the web server, for HTTP and WebSockets, on its own thread. It serves the page's files
 * itself, and passes everything else to the control thread through web channels (see
 * daemon/oscquery/). It never sees the scene. */
#pragma once

#include "daemon/network/network.h"
#include "daemon/oscquery/accept_queue.h"

enum {
    MAX_HTTP_HOSTS = 8
};

typedef struct {
    bool is_wanted;
    unsigned port;
    const char *bind;                  /* NULL means the same address as for OSC. */
    const char *hosts[MAX_HTTP_HOSTS]; /* A request's Host header may also use these names. */
    size_t host_count;
} WebOptions;

typedef struct WebServer WebServer;

/* Opens the server's port, and keeps pointers to `options` and `network`. Returns NULL on
 * failure. */
WebServer *web_server_open(const WebOptions *options, const NetworkOptions *network, Error *error);

/* Returns the accept queue for the control thread. The channels from the queue outlive the server,
 * but the queue does not. */
AcceptQueue *web_server_accept_queue(WebServer *server);

/* Starts the web thread, and logs the page's URL. */
bool web_server_start(WebServer *server, Error *error);

/* Closes every connection and frees the server. `server` may be NULL. */
void web_server_close(WebServer *server);
