/* Passes the frames of a WebSocket to and from its web channel. */
#pragma once

#include "daemon/web/connection.h"

bool web_socket_open(WebState *web, WebConnection *connection);

/* These two enforce the DEADLINE extension for a client that has asked for it. Call the first when
 * anything arrives from the client, and the second when the connection's timer expires. */
bool web_socket_record_activity(WebConnection *connection);
bool web_socket_on_timer(WebConnection *connection);

/* Receives one piece of a message. */
bool web_socket_receive(WebState *web, WebConnection *connection, const unsigned char *data,
                        size_t size);

/* Call this when the connection is writable. */
bool web_socket_send(WebState *web, WebConnection *connection);
