/* A thread that runs a segment on whole blocks for the audio thread, which never waits for it. */
#pragma once

#include "base/error.h"
#include "dsp/convolution/segment.h"

typedef struct BlockWorker BlockWorker;

typedef struct {
    Bus inputs;
    Bus outputs;
    bool is_broadcast;   /* only the first input is filled in, and stands for all */
    bool clears_history; /* the blocks before it are to be forgotten */
    size_t number;
} Block;

/* The segment must outlive the worker, and is the worker's from the first block on. The thread
 * gets that real-time priority if it may. NULL on failure. */
BlockWorker *block_worker_create(Segment *segment, int priority, Error *error);

/* Waits for the block in hand. */
void block_worker_destroy(BlockWorker *worker);

/* The block to fill next; NULL if the worker is so far behind that there is none. Its outputs stay
 * good until three more blocks have been handed in. */
REALTIME Block *block_worker_next(BlockWorker *worker);

/* Hands that block in. With `at_once` the caller does the work, unless the thread is at it. */
REALTIME void block_worker_submit(BlockWorker *worker, bool at_once);

REALTIME bool block_worker_is_done(const BlockWorker *worker, const Block *block);
