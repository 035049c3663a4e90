/* Opens and closes a client on a JACK server. */
#pragma once

#include <jack/jack.h>

#include "base/error.h"

enum {
    /* JACK2 reports a larger limit than it accepts. */
    MAX_CLIENT_NAME_LENGTH = 63
};

typedef struct {
    const char *client_name;
    const char *server_name; /* NULL means the default server. */
    bool connects_outputs;
} JackOptions;

typedef enum {
    JOINED,
    NO_SERVER,
    REFUSED,
} JoinResult;

/* Returns the name of the server that the options select. */
const char *jack_options_server(const JackOptions *options);

/* Opens a client, and never starts a server. Unless the result is JOINED, `*client` is NULL and the
 * error tells the user what to do. */
JoinResult client_open(jack_client_t **client, const JackOptions *options, Error *error);

/* Returns false if the JACK library has hung. JACK2 can hang while another client opens or closes,
 * or when the server has stalled. The library can then open no other client, and callbacks may
 * still be called. */
bool client_close(jack_client_t *client);
