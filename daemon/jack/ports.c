#include "daemon/jack/ports.h"

#include <stdio.h>

enum {
    PORT_NAME_SIZE = 32
};

_Static_assert(MAX_SOURCES >= MAX_OUTPUTS, "a list has room for every output");

static const char *const prefixes[PORT_KIND_COUNT] = {"in", "out", "ambi_in", "ambi_out", "phones"};

static bool grow_list(Ports *ports, PortKind kind, jack_client_t *client, size_t count,
                      Error *error)
{
    PortList *list = &ports->lists[kind];
    const size_t first_number = 1 + (kind == PORT_OUTPUT ? ports->first_output : 0);
    const unsigned long direction = port_kind_is_input(kind) ? JackPortIsInput : JackPortIsOutput;
    for (size_t i = list->count; i < count; i++) {
        char name[PORT_NAME_SIZE];
        snprintf(name, sizeof name, "%s_%zu", prefixes[kind], first_number + i);
        list->each[i] = jack_port_register(client, name, JACK_DEFAULT_AUDIO_TYPE, direction, 0);
        if (list->each[i] == NULL) {
            /* The audio thread has not seen the new ports, and would leave them unwritten. */
            while (i > list->count) {
                jack_port_unregister(client, list->each[--i]);
            }
            return FAIL(error,
                        "JACK has no room for the port %s; start jackd with a larger --port-max",
                        name);
        }
    }
    atomic_store_explicit(&list->count, larger(count, list->count), memory_order_release);
    return true;
}

bool ports_grow(Ports *ports, jack_client_t *client, const size_t counts[PORT_KIND_COUNT],
                Error *error)
{
    for (PortKind kind = 0; kind < PORT_KIND_COUNT; kind++) {
        if (!grow_list(ports, kind, client, counts[kind], error)) {
            return false;
        }
    }
    return true;
}

void ports_reset(Ports *ports)
{
    for (PortKind kind = 0; kind < PORT_KIND_COUNT; kind++) {
        ports->lists[kind].count = 0;
        port_fades_release(&ports->lists[kind].fades);
    }
}
