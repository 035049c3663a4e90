#include "engine/realtime/exchange.h"

/* What the rings carry: one of the three, with the others NULL. */
typedef struct {
    Rig *rig;
    Reverb *reverb;
    SourceParts own;
    size_t source;
} Part;

enum {
    /* Old parts are destroyed before each offer. Until the next, only those can come back that were
     * then leaving, playing or waiting, and no more than one for each that is offered. */
    MOST_OLD_OF_EACH = 4
};

static void release_source_parts(SourceParts *parts)
{
    propagation_delay_destroy(parts->propagation);
    follower_destroy(parts->follower);
    rack_destroy(parts->rack);
    *parts = (SourceParts){0};
}

static bool has_any(SourceParts parts)
{
    return parts.propagation != NULL || parts.follower != NULL || parts.rack != NULL;
}

/* Leaves in `newer` what it has replaced. */
static void merge_source_parts(SourceParts *parts, SourceParts *newer)
{
    const SourceParts old = *parts;
    parts->propagation = newer->propagation != NULL ? newer->propagation : old.propagation;
    parts->follower = newer->follower != NULL ? newer->follower : old.follower;
    parts->rack = newer->rack != NULL ? newer->rack : old.rack;
    *newer = (SourceParts){.propagation = newer->propagation != NULL ? old.propagation : NULL};
}

void parts_keep_only_sources(Parts *parts)
{
    rig_destroy(parts->rig);
    reverb_destroy(parts->reverb);
    parts->rig = NULL;
    parts->reverb = NULL;
}

void parts_release(Parts *parts)
{
    parts_keep_only_sources(parts);
    for (size_t source = 0; source < MAX_SOURCES; source++) {
        release_source_parts(&parts->sources[source]);
    }
}

void parts_merge(Parts *parts, Parts *newer)
{
    const Part old = {.rig = parts->rig, .reverb = parts->reverb};
    parts->rig = newer->rig != NULL ? newer->rig : old.rig;
    newer->rig = newer->rig != NULL ? old.rig : NULL;
    parts->reverb = newer->reverb != NULL ? newer->reverb : old.reverb;
    newer->reverb = newer->reverb != NULL ? old.reverb : NULL;
    for (size_t source = 0; source < MAX_SOURCES; source++) {
        merge_source_parts(&parts->sources[source], &newer->sources[source]);
    }
    parts_release(newer);
}

bool exchange_allocate(Exchange *exchange, size_t source_count)
{
    *exchange = (Exchange){
        .source_count = source_count,
        .rigs = ring_buffer_create(1, sizeof(Part)),
        .reverbs = ring_buffer_create(1, sizeof(Part)),
        .sources = ring_buffer_create(source_count, sizeof(Part)),
        .old = ring_buffer_create(MOST_OLD_OF_EACH * (2 + source_count), sizeof(Part)),
    };
    return exchange->rigs != NULL && exchange->reverbs != NULL && exchange->sources != NULL &&
           exchange->old != NULL;
}

static void destroy_parts_in(RingBuffer *ring)
{
    Part part;
    while (ring != NULL && ring_buffer_read(ring, &part)) {
        rig_destroy(part.rig);
        reverb_destroy(part.reverb);
        release_source_parts(&part.own);
    }
}

void exchange_release(Exchange *exchange)
{
    RingBuffer *const rings[] = {exchange->rigs, exchange->reverbs, exchange->sources,
                                 exchange->old};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        destroy_parts_in(rings[i]);
        ring_buffer_destroy(rings[i]);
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
        const Part part = {.own = parts->sources[source], .source = source};
        if (has_any(part.own) && ring_buffer_write(exchange->sources, &part, 1)) {
            parts->sources[source] = (SourceParts){0};
        }
        has_all = has_all && !has_any(parts->sources[source]);
    }
    if (parts->rig != NULL && ring_buffer_write(exchange->rigs, &(Part){.rig = parts->rig}, 1)) {
        parts->rig = NULL;
    }
    if (parts->reverb != NULL &&
        ring_buffer_write(exchange->reverbs, &(Part){.reverb = parts->reverb}, 1)) {
        parts->reverb = NULL;
    }
    return has_all && parts->rig == NULL && parts->reverb == NULL;
}

REALTIME static void send_back(Exchange *exchange, Part part)
{
    if (part.rig != NULL || part.reverb != NULL || part.own.propagation != NULL) {
        ring_buffer_write(exchange->old, &part, 1);
    }
}

REALTIME static void fit_source_parts(Exchange *exchange, Inputs *inputs, size_t source,
                                      SourceParts parts)
{
    SourceProcessor *processor = &inputs->input_stage.processors[source];
    processor->follower = parts.follower != NULL ? parts.follower : processor->follower;
    processor->rack = parts.rack != NULL ? parts.rack : processor->rack;
    if (parts.propagation != NULL) {
        send_back(exchange,
                  (Part){.own.propagation = inputs_add_delay(inputs, source, parts.propagation)});
    }
}

REALTIME void exchange_run(Exchange *exchange, Graph *graph)
{
    Returns *returns = graph_returns(graph);
    Inputs *inputs = graph_inputs(graph);
    Part part;
    send_back(exchange, (Part){.rig = graph_take_faded_rig(graph)});
    if (!graph_is_changing(graph) && ring_buffer_read(exchange->rigs, &part)) {
        graph_change_rig(graph, part.rig);
    }
    send_back(exchange, (Part){.reverb = returns_take_faded(returns)});
    if (!returns_are_changing(returns) && ring_buffer_read(exchange->reverbs, &part)) {
        returns_change(returns, part.reverb);
    }
    for (size_t source = 0; source < inputs->delayed_count; source++) {
        send_back(exchange, (Part){.own.propagation = inputs_promote_delay(inputs, source)});
    }
    for (size_t count = ring_buffer_count(exchange->sources); count > 0; count--) {
        ring_buffer_read(exchange->sources, &part);
        fit_source_parts(exchange, inputs, part.source, part.own);
    }
}
