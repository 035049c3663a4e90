/* The audio thread's side of a segment that a worker runs.
 *
 * A block is filled, the worker has the time of another for it, and then it plays a tick later
 * still. That tick lets the block before it fade out if it is not ready, so a late worker leaves a
 * gap in the tail but no click. */
#pragma once

#include "dsp/convolution/block_worker.h"

/* How the host calls the audio thread. */
typedef struct {
    /* The frames that come at once. SIZE_MAX if the host will wait, as it does offline. */
    size_t period;
    /* Counts the blocks that were not ready in time. */
    unsigned long dropouts;
} HostTiming;

typedef struct {
    Segment segment;
    BlockWorker *worker;
    const Kernels *kernels;
    size_t position; /* in the block */

    /* Each may be NULL. */
    Block *filling;
    const Block *pending;
    const Block *playing;
    const Block *ending; /* has its last tick to play */

    size_t ringing_blocks;
    bool must_clear_history;
    bool has_lost_input;  /* so the next block begins in the middle of a sound */
    bool has_dropped_out; /* the block that should be playing is not */
    bool fades_in;
} LateStage;

/* Where in the responses a stage with such blocks begins. */
static inline size_t late_stage_first_frame(size_t block_frames, size_t tick_frames)
{
    return 2 * block_frames + tick_frames;
}

/* The stage must then stay in its place. late_stage_release() is safe whatever the result. */
bool late_stage_start(LateStage *stage, const SegmentSetup *setup, int priority, Error *error);
void late_stage_release(LateStage *stage);

/* Adds one span to the outputs. `is_sounding` is false if the inputs are all zeros. */
REALTIME void late_stage_render(LateStage *stage, const Bus *inputs, bool is_sounding,
                                const Bus *outputs, HostTiming *host_timing, Span span);

REALTIME bool late_stage_is_ringing(const LateStage *stage);
REALTIME void late_stage_clear(LateStage *stage);
