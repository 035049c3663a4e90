/* A WebSocket's frames, to and from its line. */
#pragma once

#include "daemon/web/visit.h"

bool web_socket_open(Site *site, Visit *visit);

/* Takes a piece of a message. */
bool web_socket_receive(Site *site, Visit *visit, const unsigned char *data, size_t size);

/* When it can be written to. */
bool web_socket_send(Site *site, Visit *visit);
