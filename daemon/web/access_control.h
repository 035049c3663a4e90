/* Decides which requests the web server accepts. Any site that is open in the engineer's browser
 * can send requests to the daemon's machine, so the Host and Origin headers are checked even on
 * loopback. */
#pragma once

#include <limits.h>

#include "daemon/web/server.h"
#include "daemon/web/token.h"

typedef struct {
    const WebOptions *options;
    const char *bind; /* This is the address as the user wrote it, or NULL for loopback. */
    char machine[HOST_NAME_MAX + 1];
    bool needs_token;
    char token[TOKEN_SIZE];
} AccessControl;

/* `endpoint` is the address that `bind` resolved to. */
bool access_control_init(AccessControl *access_control, const WebOptions *options, const char *bind,
                         const Endpoint *endpoint, Error *error);

/* Checks the Host and Origin headers of a request that came to the daemon's address `local`.
 * `origin` is NULL if the request has no Origin. */
bool access_control_check_origin(const AccessControl *access_control, const char *host,
                                 const char *origin, const Endpoint *local, Error *error);

bool access_control_check_token(const AccessControl *access_control, const char *presented,
                                Error *error);

/* Logs the URLs at which the page can be opened, for a server that listens on `endpoint`. */
void access_control_log_urls(const AccessControl *access_control, const Endpoint *endpoint);
