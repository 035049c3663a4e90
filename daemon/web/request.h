/* Reads the headers of an HTTP request, to decide whether it is allowed and what it asks for. */
#pragma once

#include "daemon/web/connection.h"

bool request_begin(WebState *web, WebConnection *connection, const char *url_path);

/* Call this for a request that has an Upgrade header, before libwebsockets acts on it. `protocol`
 * is the text of that header. */
bool request_upgrade(WebState *web, WebConnection *connection, char *protocol);
