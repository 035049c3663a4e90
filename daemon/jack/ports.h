/* The client's ports. While it is joined they are only ever added: the control thread registers
 * them, then raises the count for the audio thread. */
#pragma once

#include <jack/jack.h>
#include <stdatomic.h>

#include "base/bounds.h"
#include "base/error.h"
#include "daemon/jack/port_fade.h"

/* In the order in which they are registered. */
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

/* All zeros has none. */
typedef struct {
    PortList lists[PORT_KIND_COUNT];
    size_t first_output; /* of the layout, from 0: the one that the first port plays */
} Ports;

static inline bool port_kind_is_input(PortKind kind)
{
    return kind == PORT_INPUT || kind == PORT_AMBISONIC_INPUT;
}

/* Registers ports until there are so many of each kind. A kind gets all of them or none. */
bool ports_grow(Ports *ports, jack_client_t *client, const size_t counts[PORT_KIND_COUNT],
                Error *error);

/* Once their client has been closed. */
void ports_reset(Ports *ports);
