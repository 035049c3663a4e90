/* The JACK client and its ports, as the control thread sees them. */
#pragma once

#include "daemon/engine/session.h"

enum {
    /* JACK2 reports room for more than it accepts. */
    MAX_CLIENT_NAME_LENGTH = 63
};

typedef struct JackHost JackHost;

typedef struct {
    const char *client_name;
    const char *server_name; /* NULL for the default */
    bool connects_outputs;
} JackOptions;

typedef struct {
    unsigned sample_rate;
    unsigned period;
    unsigned xruns;
    float load_percent;
} JackStatus;

/* Never starts a server. NULL on failure, with advice. */
JackHost *jack_host_open(const JackOptions *options, Error *error);

/* After this the audio thread has stopped. */
void jack_host_close(JackHost *host);

/* Makes the ports and starts the sound. */
bool jack_host_start(JackHost *host, const Session *session, Error *error);
/* Adds the ports that a new rig needs, and connects the outputs as its plan says. */
bool jack_host_provide(JackHost *host, const Plan *plan, size_t output_count, Error *error);

/* For poll(): when it is readable, call jack_host_check(). */
int jack_host_descriptor(const JackHost *host);

/* False if the server has gone. */
bool jack_host_check(JackHost *host, Error *error);

JackStatus jack_host_status(const JackHost *host);
unsigned jack_host_period(const JackHost *host);

/* The engine's frame that belongs to this instant, as in frame_clock.h. */
uint64_t jack_host_frame_now(const JackHost *host);

typedef enum {
    PORT_INPUT,
    PORT_OUTPUT,
    PORT_PHONES,
} PortKind;

bool jack_host_is_connected(const JackHost *host, PortKind kind, size_t index);
