/* Sends HTTP responses. Each response ends its connection, so a long one needs neither a
 * Content-Length nor chunked encoding, which simple clients cannot read. A client still notices a
 * truncated response, because truncated JSON does not parse. */
#pragma once

#include "daemon/web/connection.h"

/* Sends an error response at once, with the reason as its body. */
void response_refuse(WebState *web, const WebConnection *connection, unsigned status,
                     const char *reason);

/* Restarts the timeout. A client that then reads nothing for some seconds is dropped. */
void response_reset_timeout(const WebConnection *connection);

/* Sends the next piece of the file, or of the answer from the web channel. Call this when the
 * connection is writable. */
bool response_continue(WebState *web, WebConnection *connection);
