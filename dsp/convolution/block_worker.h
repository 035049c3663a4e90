/* A block worker is a background thread that convolves whole blocks with one Segment. The audio
 * thread submits the blocks, and never waits for the worker. */
#pragma once

#include "base/error.h"
#include "dsp/convolution/segment.h"

typedef struct BlockWorker BlockWorker;

typedef struct {
    Bus inputs;
    Bus outputs;
    /* If this is true, only the first input is filled in, and it is used for all inputs. */
    bool is_broadcast;
    bool clears_history; /* If this is true, the segment forgets all earlier blocks first. */
    size_t number;
} ConvolutionBlock;

/* Starts the thread, with that real-time priority if the system allows it. Returns NULL on failure.
 * The segment must outlive the worker, and only the worker may use it once the first block is
 * submitted. */
BlockWorker *block_worker_create(Segment *segment, int priority, Error *error);

/* Waits until the current block is finished, and then ends the thread. */
void block_worker_destroy(BlockWorker *worker);

/* Returns the block to fill next, or NULL if the worker is so far behind that no block is free. The
 * block's outputs stay valid until three more blocks have been submitted. */
REALTIME ConvolutionBlock *block_worker_next(BlockWorker *worker);

/* Submits the block that block_worker_next() returned. With `at_once` the caller does the work
 * itself, unless the worker thread is already busy. */
REALTIME void block_worker_submit(BlockWorker *worker, bool at_once);

REALTIME bool block_worker_is_done(const BlockWorker *worker, const ConvolutionBlock *block);
