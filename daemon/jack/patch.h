/* Decides what the daemon's JACK ports are connected to. A source's input is connected to the port
 * that the source names. An output is connected to the port that its loudspeaker names, or else to
 * the sound card's channel of the same number, counted from the first output that this daemon
 * plays. Connections that someone else makes or breaks are left that way, even when the server
 * restarts. */
#pragma once

#include "config/scene/scene.h"
#include "daemon/jack/port_connections.h"
#include "daemon/jack/ports.h"

/* To initialise this struct, fill in the first two fields and zero the rest. */
typedef struct {
    Ports *ports;
    bool connects_outputs;

    jack_client_t *client;
    PortConnections connections[PORT_KIND_COUNT][MAX_SOURCES];
    /* These hold the port names that were last requested. An empty name means no connection. */
    char origins[MAX_SOURCES][PORT_SIZE];
    char destinations[MAX_OUTPUTS][PORT_SIZE];
    /* An output keeps its sound card channel, so that its sound does not go to another card when
     * its own card disappears. */
    char channels[MAX_OUTPUTS][PORT_SIZE];
    size_t output_count; /* This is the most outputs that any layout has had. */
} Patch;

/* These two functions set the wanted connections, and log each one that cannot be made yet. New
 * outputs are connected at once, and the rest is left to patch_reconcile(). All three functions
 * need a client whose ports are registered. */
void patch_inputs(Patch *patch, const Scene *scene);
void patch_outputs(Patch *patch, size_t count, const Venue *venue);

/* Works like port_connections_reconcile(), for all ports. The ports are faded only if `is_audible`
 * is true. */
ConnectionStatus patch_reconcile(Patch *patch, bool is_audible);

/* Call this when the server has stopped. */
void patch_suspend(Patch *patch);

void patch_release(Patch *patch);
