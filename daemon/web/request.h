/* A request's headers: whether it is let in, and what it asks for. */
#pragma once

#include "daemon/web/connection.h"

bool request_begin(WebState *web, WebConnection *connection, const char *url_path);

/* For one that has an Upgrade header, before that is acted on. `protocol` is the header's text. */
bool request_upgrade(WebState *web, WebConnection *connection, char *protocol);
