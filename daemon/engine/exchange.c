#include "daemon/engine/exchange.h"

/* What the rings carry: one of the three, with the others NULL. */
typedef struct {
    Rig *rig;
    Reverb *reverb;
    Trail *trail;
    size_t source;
} Part;

enum {
    /* Old parts are destroyed before each offer. Until the next, only those can come back that were
     * then leaving, playing or waiting, and no more than one for each that is offered. */
    MOST_OLD_OF_EACH = 4
};

void parts_keep_only_trails(Parts *parts)
{
    rig_destroy(parts->rig);
    reverb_destroy(parts->reverb);
    parts->rig = NULL;
    parts->reverb = NULL;
}

void parts_release(Parts *parts)
{
    parts_keep_only_trails(parts);
    for (size_t source = 0; source < MAX_SOURCES; source++) {
        trail_destroy(parts->trails[source]);
        parts->trails[source] = NULL;
    }
}

void parts_merge(Parts *parts, Parts *newer)
{
    const Parts old = *parts;
    parts->rig = newer->rig != NULL ? newer->rig : old.rig;
    newer->rig = newer->rig != NULL ? old.rig : NULL;
    parts->reverb = newer->reverb != NULL ? newer->reverb : old.reverb;
    newer->reverb = newer->reverb != NULL ? old.reverb : NULL;
    for (size_t source = 0; source < MAX_SOURCES; source++) {
        if (newer->trails[source] != NULL) {
            parts->trails[source] = newer->trails[source];
            newer->trails[source] = old.trails[source];
        }
    }
    parts_release(newer);
}

bool exchange_allocate(Exchange *exchange, size_t source_count)
{
    *exchange = (Exchange){
        .source_count = source_count,
        .rigs = ring_create(1, sizeof(Part)),
        .reverbs = ring_create(1, sizeof(Part)),
        .trails = ring_create(source_count, sizeof(Part)),
        .old = ring_create(MOST_OLD_OF_EACH * (2 + source_count), sizeof(Part)),
    };
    return exchange->rigs != NULL && exchange->reverbs != NULL && exchange->trails != NULL &&
           exchange->old != NULL;
}

static void destroy_parts_in(Ring *ring)
{
    Part part;
    while (ring != NULL && ring_read(ring, &part)) {
        rig_destroy(part.rig);
        reverb_destroy(part.reverb);
        trail_destroy(part.trail);
    }
}

void exchange_release(Exchange *exchange)
{
    Ring *const rings[] = {exchange->rigs, exchange->reverbs, exchange->trails, exchange->old};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        destroy_parts_in(rings[i]);
        ring_destroy(rings[i]);
    }
}

void exchange_destroy_old(Exchange *exchange)
{
    destroy_parts_in(exchange->old);
}

bool exchange_offer(Exchange *exchange, Parts *parts)
{
    exchange_destroy_old(exchange);
    bool has_all = true;
    for (size_t source = 0; source < exchange->source_count; source++) {
        const Part part = {.trail = parts->trails[source], .source = source};
        if (part.trail != NULL && ring_write(exchange->trails, &part, 1)) {
            parts->trails[source] = NULL;
        }
        has_all = has_all && parts->trails[source] == NULL;
    }
    if (parts->rig != NULL && ring_write(exchange->rigs, &(Part){.rig = parts->rig}, 1)) {
        parts->rig = NULL;
    }
    if (parts->reverb != NULL &&
        ring_write(exchange->reverbs, &(Part){.reverb = parts->reverb}, 1)) {
        parts->reverb = NULL;
    }
    return has_all && parts->rig == NULL && parts->reverb == NULL;
}

REALTIME static void send_back(Exchange *exchange, Part part)
{
    if (part.rig != NULL || part.reverb != NULL || part.trail != NULL) {
        ring_write(exchange->old, &part, 1);
    }
}

REALTIME void exchange_run(Exchange *exchange, Graph *graph)
{
    Returns *returns = graph_returns(graph);
    Inputs *inputs = graph_inputs(graph);
    Part part;
    send_back(exchange, (Part){.rig = graph_take_faded_rig(graph)});
    if (!graph_is_changing(graph) && ring_read(exchange->rigs, &part)) {
        graph_change_rig(graph, part.rig);
    }
    send_back(exchange, (Part){.reverb = returns_take_faded(returns)});
    if (!returns_are_changing(returns) && ring_read(exchange->reverbs, &part)) {
        returns_change(returns, part.reverb);
    }
    for (size_t source = 0; source < exchange->source_count; source++) {
        send_back(exchange, (Part){.trail = inputs_promote_trail(inputs, source)});
    }
    for (size_t count = ring_waiting(exchange->trails); count > 0; count--) {
        ring_read(exchange->trails, &part);
        send_back(exchange, (Part){.trail = inputs_add_trail(inputs, part.source, part.trail)});
    }
}
