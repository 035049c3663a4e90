/* A WebSocket's frames, to and from its line. */
#pragma once

#include "daemon/web/connection.h"

bool web_socket_open(WebState *web, WebConnection *connection);

/* For one that has asked for a deadline: when anything comes from it, and when its timer is due. */
bool web_socket_record_activity(WebConnection *connection);
bool web_socket_on_timer(WebConnection *connection);

/* Takes a piece of a message. */
bool web_socket_receive(WebState *web, WebConnection *connection, const unsigned char *data,
                        size_t size);

/* When it can be written to. */
bool web_socket_send(WebState *web, WebConnection *connection);
