/* Answers over HTTP. Each ends its connection, so a long one needs neither a length nor chunks,
 * which simple clients cannot read. JSON that is cut short does not parse. */
#pragma once

#include "daemon/web/connection.h"

/* Sends the reason at once. */
void response_refuse(WebState *web, const WebConnection *connection, unsigned status,
                     const char *reason);

/* Starts the clock: a client that then takes nothing for some seconds is dropped. */
void response_reset_timeout(const WebConnection *connection);

/* When it can be written to: sends the next part of its file, or of its line's answer. */
bool response_continue(WebState *web, WebConnection *connection);
