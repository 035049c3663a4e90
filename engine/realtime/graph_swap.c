#include "engine/realtime/graph_swap.h"

/* The ring buffers carry this struct. It holds a rig, a reverb or one source's components, and the
 * other pointers are NULL. */
typedef struct {
    Rig *rig;
    Reverb *reverb;
    SourceComponents own;
    size_t source;
} Component;

enum {
    /* This sizes the ring buffer of old components, which is emptied before each offer. Until the
     * next offer, a component can come back only if it was fading out, playing or waiting at that
     * time, plus at most one for each component that is offered. */
    MAX_OLD_OF_EACH = 4
};

static void release_source_components(SourceComponents *components)
{
    propagation_delay_destroy(components->propagation);
    follower_destroy(components->follower);
    rack_destroy(components->rack);
    *components = (SourceComponents){0};
}

static bool has_any(SourceComponents components)
{
    return components.propagation != NULL || components.follower != NULL || components.rack != NULL;
}

/* Leaves the replaced components in `newer`. */
static void merge_source_components(SourceComponents *components, SourceComponents *newer)
{
    const SourceComponents old = *components;
    components->propagation = newer->propagation != NULL ? newer->propagation : old.propagation;
    components->follower = newer->follower != NULL ? newer->follower : old.follower;
    components->rack = newer->rack != NULL ? newer->rack : old.rack;
    *newer = (SourceComponents){.propagation = newer->propagation != NULL ? old.propagation : NULL};
}

void components_keep_only_sources(Components *components)
{
    rig_destroy(components->rig);
    reverb_destroy(components->reverb);
    components->rig = NULL;
    components->reverb = NULL;
}

void components_release(Components *components)
{
    components_keep_only_sources(components);
    for (size_t source = 0; source < MAX_SOURCES; source++) {
        release_source_components(&components->sources[source]);
    }
}

void components_merge(Components *components, Components *newer)
{
    const Component old = {.rig = components->rig, .reverb = components->reverb};
    components->rig = newer->rig != NULL ? newer->rig : old.rig;
    newer->rig = newer->rig != NULL ? old.rig : NULL;
    components->reverb = newer->reverb != NULL ? newer->reverb : old.reverb;
    newer->reverb = newer->reverb != NULL ? old.reverb : NULL;
    for (size_t source = 0; source < MAX_SOURCES; source++) {
        merge_source_components(&components->sources[source], &newer->sources[source]);
    }
    components_release(newer);
}

bool graph_swap_allocate(GraphSwap *graph_swap, size_t source_count)
{
    *graph_swap = (GraphSwap){
        .source_count = source_count,
        .rigs = ring_buffer_create(1, sizeof(Component)),
        .reverbs = ring_buffer_create(1, sizeof(Component)),
        .sources = ring_buffer_create(source_count, sizeof(Component)),
        .old = ring_buffer_create(MAX_OLD_OF_EACH * (2 + source_count), sizeof(Component)),
    };
    return graph_swap->rigs != NULL && graph_swap->reverbs != NULL && graph_swap->sources != NULL &&
           graph_swap->old != NULL;
}

static void destroy_components_in(RingBuffer *ring)
{
    Component component;
    while (ring != NULL && ring_buffer_read(ring, &component)) {
        rig_destroy(component.rig);
        reverb_destroy(component.reverb);
        release_source_components(&component.own);
    }
}

void graph_swap_release(GraphSwap *graph_swap)
{
    RingBuffer *const rings[] = {graph_swap->rigs, graph_swap->reverbs, graph_swap->sources,
                                 graph_swap->old};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        destroy_components_in(rings[i]);
        ring_buffer_destroy(rings[i]);
    }
}

void graph_swap_destroy_old(GraphSwap *graph_swap)
{
    destroy_components_in(graph_swap->old);
}

bool graph_swap_offer(GraphSwap *graph_swap, Components *components)
{
    graph_swap_destroy_old(graph_swap);
    bool has_all = true;
    for (size_t source = 0; source < graph_swap->source_count; source++) {
        const Component component = {.own = components->sources[source], .source = source};
        if (has_any(component.own) && ring_buffer_write(graph_swap->sources, &component, 1)) {
            components->sources[source] = (SourceComponents){0};
        }
        has_all = has_all && !has_any(components->sources[source]);
    }
    if (components->rig != NULL &&
        ring_buffer_write(graph_swap->rigs, &(Component){.rig = components->rig}, 1)) {
        components->rig = NULL;
    }
    if (components->reverb != NULL &&
        ring_buffer_write(graph_swap->reverbs, &(Component){.reverb = components->reverb}, 1)) {
        components->reverb = NULL;
    }
    return has_all && components->rig == NULL && components->reverb == NULL;
}

REALTIME static void retire(GraphSwap *graph_swap, Component component)
{
    if (component.rig != NULL || component.reverb != NULL || component.own.propagation != NULL) {
        ring_buffer_write(graph_swap->old, &component, 1);
    }
}

REALTIME static void install_source_components(GraphSwap *graph_swap, Inputs *inputs, size_t source,
                                               SourceComponents components)
{
    SourceProcessor *processor = &inputs->input_stage.processors[source];
    processor->follower = components.follower != NULL ? components.follower : processor->follower;
    processor->rack = components.rack != NULL ? components.rack : processor->rack;
    if (components.propagation != NULL) {
        retire(graph_swap, (Component){.own.propagation = inputs_add_delay(
                                           inputs, source, components.propagation)});
    }
}

REALTIME void graph_swap_run(GraphSwap *graph_swap, Graph *graph)
{
    Returns *returns = graph_returns(graph);
    Inputs *inputs = graph_inputs(graph);
    Component component;
    retire(graph_swap, (Component){.rig = graph_take_faded_rig(graph)});
    if (!graph_is_changing(graph) && ring_buffer_read(graph_swap->rigs, &component)) {
        graph_change_rig(graph, component.rig);
    }
    retire(graph_swap, (Component){.reverb = returns_take_faded(returns)});
    if (!returns_are_changing(returns) && ring_buffer_read(graph_swap->reverbs, &component)) {
        returns_change(returns, component.reverb);
    }
    for (size_t source = 0; source < inputs->delayed_count; source++) {
        retire(graph_swap, (Component){.own.propagation = inputs_promote_delay(inputs, source)});
    }
    for (size_t count = ring_buffer_count(graph_swap->sources); count > 0; count--) {
        ring_buffer_read(graph_swap->sources, &component);
        install_source_components(graph_swap, inputs, component.source, component.own);
    }
}
