/* The server's listening sockets, and the connections that it takes from them. They are not left to
 * libwebsockets, which knows neither --allow nor how to make room. */
#pragma once

#include "daemon/web/visit.h"

/* All zeros is closed. */
typedef struct {
    const NetworkOptions *network;
    Listening each[2];
    size_t count;
    Acceptor acceptor;
    uint64_t last_connection;
} Doors;

/* With no `bind`, on the loopback of IPv4, and of IPv6 where it can be had. */
bool doors_open(Doors *doors, const char *bind, unsigned port, Error *error);
void doors_close(Doors *doors);

/* When the library's `door`, which watches one of the sockets, is readable. */
void doors_accept(Doors *doors, struct lws *door, Site *site);

/* When its timer has run out. */
void doors_end_rest(struct lws *door);
