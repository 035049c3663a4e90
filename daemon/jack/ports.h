/* Holds the JACK ports of the client. While the client is joined, ports are added but never
 * removed. The control thread registers them first, and then raises the count that the audio thread
 * reads. */
#pragma once

#include <jack/jack.h>
#include <stdatomic.h>

#include "base/bounds.h"
#include "base/error.h"
#include "daemon/jack/port_fade.h"

/* The ports are registered in this order. */
typedef enum {
    PORT_INPUT,
    PORT_OUTPUT,
    PORT_AMBISONIC_INPUT,
    PORT_AMBISONIC_OUTPUT,
    PORT_PHONES,
    PORT_KIND_COUNT,
} PortKind;

typedef struct {
    jack_port_t *each[MAX_SOURCES];
    atomic_size_t count;
    PortFades fades;
} PortList;

/* A zeroed struct has no ports. */
typedef struct {
    PortList lists[PORT_KIND_COUNT];
    /* The first output port plays this output of the layout, counted from 0. */
    size_t first_output;
} Ports;

static inline bool port_kind_is_input(PortKind kind)
{
    return kind == PORT_INPUT || kind == PORT_AMBISONIC_INPUT;
}

/* Registers ports until each kind has the number in `counts`. A kind gets all of its new ports or
 * none of them. */
bool ports_grow(Ports *ports, jack_client_t *client, const size_t counts[PORT_KIND_COUNT],
                Error *error);

/* Call this after the client has been closed. */
void ports_reset(Ports *ports);
