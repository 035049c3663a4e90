/* Passes the components that a worker has built to the audio thread's graph, through lock-free ring
 * buffers. The old components come back in the same way, to be freed outside the audio thread. */
#pragma once

#include "base/ring_buffer.h"
#include "dsp/graph/graph.h"

/* Any of these pointers may be NULL. */
typedef struct {
    PropagationDelay *propagation;
    /* A source gets its follower and its rack only once, and keeps them. */
    Follower *follower;
    Rack *rack;
} SourceComponents;

typedef struct {
    Rig *rig;
    Reverb *reverb;
    SourceComponents sources[MAX_SOURCES];
} Components;

/* Destroys all the components, and sets their pointers to NULL. */
void components_release(Components *components);
void components_keep_only_sources(Components *components);

/* Moves the components of `newer` into `components`, and destroys those that they replace. */
void components_merge(Components *components, Components *newer);

typedef struct {
    size_t source_count;
    RingBuffer *rigs, *reverbs, *sources;
    RingBuffer *old;
} GraphSwap;

/* Returns false when out of memory. Call graph_swap_release() in either case, once the audio thread
 * has stopped. */
bool graph_swap_allocate(GraphSwap *graph_swap, size_t source_count);
void graph_swap_release(GraphSwap *graph_swap);

/* The control thread calls these two functions. The offer takes the components that there is space
 * for, and returns true if it took them all. */
bool graph_swap_offer(GraphSwap *graph_swap, Components *components);
void graph_swap_destroy_old(GraphSwap *graph_swap);

/* The audio thread calls this between ticks. */
REALTIME void graph_swap_run(GraphSwap *graph_swap, Graph *graph);
