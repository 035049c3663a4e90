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
} Gate;

/* `endpoint` is what `bind` came to. */
bool gate_init(Gate *gate, const WebOptions *options, const char *bind, const Endpoint *endpoint,
               Error *error);

/* The two headers of a request that came to our address `local`. `origin` is NULL if it has none.
 */
bool gate_check_site(const Gate *gate, const char *host, const char *origin, const Endpoint *local,
                     Error *error);

bool gate_check_token(const Gate *gate, const char *shown, Error *error);

/* Logs the addresses to open, for a server that listens on `endpoint`. */
void gate_announce(const Gate *gate, const Endpoint *endpoint);
