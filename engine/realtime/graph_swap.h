/* How the parts that a worker builds reach the graph, and the old ones come back to be freed. */
#pragma once

#include "base/ring_buffer.h"
#include "dsp/graph/graph.h"

/* Any of them may be NULL. */
typedef struct {
    PropagationDelay *propagation;
    /* A source is given each of these once, and keeps it. */
    Follower *follower;
    Rack *rack;
} SourceComponents;

typedef struct {
    Rig *rig;
    Reverb *reverb;
    SourceComponents sources[MAX_SOURCES];
} Components;

/* Destroys them, and leaves none. */
void components_release(Components *components);
void components_keep_only_sources(Components *components);

/* Moves the newer ones in, and destroys those that they replace. */
void components_merge(Components *components, Components *newer);

typedef struct {
    size_t source_count;
    RingBuffer *rigs, *reverbs, *sources;
    RingBuffer *old;
} GraphSwap;

/* False when out of memory; graph_swap_release() is safe either way, once the audio has stopped. */
bool graph_swap_allocate(GraphSwap *graph_swap, size_t source_count);
void graph_swap_release(GraphSwap *graph_swap);

/* The control thread. Takes those parts that there is room for; true if that is all of them. */
bool graph_swap_offer(GraphSwap *graph_swap, Components *components);
void graph_swap_destroy_old(GraphSwap *graph_swap);

/* The audio thread, between ticks. */
REALTIME void graph_swap_run(GraphSwap *graph_swap, Graph *graph);
