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
} SourceParts;

typedef struct {
    Rig *rig;
    Reverb *reverb;
    SourceParts sources[MAX_SOURCES];
} Parts;

/* Destroys them, and leaves none. */
void parts_release(Parts *parts);
void parts_keep_only_sources(Parts *parts);

/* Moves the newer ones in, and destroys those that they replace. */
void parts_merge(Parts *parts, Parts *newer);

typedef struct {
    size_t source_count;
    RingBuffer *rigs, *reverbs, *sources;
    RingBuffer *old;
} Exchange;

/* False when out of memory; exchange_release() is safe either way, once the audio has stopped. */
bool exchange_allocate(Exchange *exchange, size_t source_count);
void exchange_release(Exchange *exchange);

/* The control thread. Takes those parts that there is room for; true if that is all of them. */
bool exchange_offer(Exchange *exchange, Parts *parts);
void exchange_destroy_old(Exchange *exchange);

/* The audio thread, between ticks. */
REALTIME void exchange_run(Exchange *exchange, Graph *graph);
