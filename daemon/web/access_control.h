/* Who is let in. Any site that the engineer's browser has open can aim requests at this machine, so
 * the Host and the Origin are checked even on loopback. */
#pragma once

#include <limits.h>

#include "daemon/web/server.h"
#include "daemon/web/token.h"

typedef struct {
    const WebOptions *options;
    const char *bind; /* as it was written; NULL for loopback */
    char machine[HOST_NAME_MAX + 1];
    bool needs_token;
    char token[TOKEN_SIZE];
} AccessControl;

/* `endpoint` is what `bind` came to. */
bool access_control_init(AccessControl *access_control, const WebOptions *options, const char *bind,
                         const Endpoint *endpoint, Error *error);

/* The two headers of a request that came to our address `local`. `origin` is NULL if it has none.
 */
bool access_control_check_origin(const AccessControl *access_control, const char *host,
                                 const char *origin, const Endpoint *local, Error *error);

bool access_control_check_token(const AccessControl *access_control, const char *presented,
                                Error *error);

/* Logs the addresses to open, for a server that listens on `endpoint`. */
void access_control_log_urls(const AccessControl *access_control, const Endpoint *endpoint);
