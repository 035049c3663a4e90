/* Opens the web server's listening sockets and accepts their connections. This is not left to
 * libwebsockets, which cannot apply --allow or close an old connection to make room. */
#pragma once

#include "daemon/web/connection.h"

/* A zeroed struct is closed. */
typedef struct {
    const NetworkOptions *network;
    ListenSocket each[2];
    size_t count;
    Acceptor acceptor;
    uint64_t last_connection_id;
} WebListeners;

/* If `bind` is NULL, this listens on the IPv4 loopback address, and on the IPv6 one if it is
 * available. */
bool web_listeners_open(WebListeners *listeners, const char *bind, unsigned port, Error *error);
void web_listeners_close(WebListeners *listeners);

/* Call this when `listener` is readable. It is the libwebsockets handle that watches one of the
 * sockets. */
void web_listeners_accept(WebListeners *listeners, struct lws *listener, WebState *web);

/* Resumes accepting connections. Call this when the listener's back-off timer expires. */
void web_listeners_resume(struct lws *listener);
