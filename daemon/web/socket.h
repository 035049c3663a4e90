/* A WebSocket's frames, to and from its line. */
#pragma once

#include "daemon/web/visit.h"

bool web_socket_open(Site *site, Visit *visit);

/* For one that has asked for a deadline: when anything comes from it, and when its timer is due. */
bool web_socket_hear(Visit *visit);
bool web_socket_tick(Visit *visit);

/* Takes a piece of a message. */
bool web_socket_receive(Site *site, Visit *visit, const unsigned char *data, size_t size);

/* When it can be written to. */
bool web_socket_send(Site *site, Visit *visit);
