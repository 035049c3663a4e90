/* Opening and closing a client on a JACK server. */
#pragma once

#include <jack/jack.h>

#include "base/error.h"

enum {
    /* JACK2 reports room for more than it accepts. */
    MAX_CLIENT_NAME_LENGTH = 63
};

typedef struct {
    const char *client_name;
    const char *server_name; /* NULL for the default */
    bool connects_outputs;
} JackOptions;

typedef enum {
    JOINED,
    NO_SERVER,
    REFUSED,
} JoinResult;

/* The name of the server that they mean. */
const char *jack_options_server(const JackOptions *options);

/* Never starts a server. Unless it has JOINED, `*client` is NULL and the error has advice. */
JoinResult client_open(jack_client_t **client, const JackOptions *options, Error *error);

/* False if the library has hung, as JACK2 can while another client comes or goes,
 * or with a server that has stalled. It can then open no other, and callbacks may still come. */
bool client_close(jack_client_t *client);
