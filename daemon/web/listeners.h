/* The server's listening sockets, and the connections that it takes from them. They are not left to
 * libwebsockets, which knows neither --allow nor how to make room. */
#pragma once

#include "daemon/web/connection.h"

/* All zeros is closed. */
typedef struct {
    const NetworkOptions *network;
    ListenSocket each[2];
    size_t count;
    Acceptor acceptor;
    uint64_t last_connection_id;
} WebListeners;

/* With no `bind`, on the loopback of IPv4, and of IPv6 where it can be had. */
bool web_listeners_open(WebListeners *listeners, const char *bind, unsigned port, Error *error);
void web_listeners_close(WebListeners *listeners);

/* When the library's `door`, which watches one of the sockets, is readable. */
void web_listeners_accept(WebListeners *listeners, struct lws *listener, WebState *web);

/* When its timer has run out. */
void web_listeners_resume(struct lws *listener);
