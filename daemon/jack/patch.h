/* What the ports are connected to. A source's input is connected to the port that it names. An
 * output is connected to the port that its loudspeaker names, or else to the sound card's channel
 * of its number, counted from the first that is played. Whatever someone else connects or
 * disconnects stays so, and outlasts the server. */
#pragma once

#include "config/scene/scene.h"
#include "daemon/jack/port_connections.h"
#include "daemon/jack/ports.h"

/* All zeros but for the first two has connected nothing. */
typedef struct {
    Ports *ports;
    bool connects_outputs;

    jack_client_t *client;
    PortConnections connections[PORT_KIND_COUNT][MAX_SOURCES];
    /* As last asked for; empty for nothing. */
    char origins[MAX_SOURCES][PORT_SIZE];
    char destinations[MAX_OUTPUTS][PORT_SIZE];
    /* An output keeps its channel, so that its sound goes to no other card if that one is gone. */
    char channels[MAX_OUTPUTS][PORT_SIZE];
    size_t output_count; /* the most that a layout has had */
} Patch;

/* These three need a client with its ports. The first two leave the work to the reviews, but for
 * outputs that are new; what cannot be connected yet is logged. */
void patch_inputs(Patch *patch, const Scene *scene);
void patch_outputs(Patch *patch, size_t count, const Venue *venue);

/* As port_connections_reconcile(), for all ports. They are faded only if they are heard. */
ConnectionStatus patch_reconcile(Patch *patch, bool is_audible);

/* The server has gone. */
void patch_suspend(Patch *patch);

void patch_release(Patch *patch);
