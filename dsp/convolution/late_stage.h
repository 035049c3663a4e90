/* A late stage is the audio thread's side of a convolution Segment that a worker thread computes.
 *
 * The audio thread fills a block of input. The worker then has the duration of one block to process
 * it, and the result begins to play one tick after that. If a block is not ready, the extra tick
 * lets the previous block fade out. So a late worker leaves a gap in the reverb tail, but no
 * click. */
#pragma once

#include "dsp/convolution/block_worker.h"

/* Describes how the host calls the audio thread. */
typedef struct {
    /* This is the number of frames in one callback. It is SIZE_MAX if the host will wait, as it
     * does offline. */
    size_t period;
    /* Counts the blocks that were not ready in time. */
    unsigned long dropouts;
} HostTiming;

typedef struct {
    Segment segment;
    BlockWorker *worker;
    const Kernels *kernels;
    size_t position; /* This is the current frame within the block. */

    /* Each of the next four pointers may be NULL. The audio thread is writing input to this
     * block. */
    ConvolutionBlock *filling;
    /* This block has been submitted to the worker, and plays next. */
    const ConvolutionBlock *pending;
    const ConvolutionBlock *playing;
    const ConvolutionBlock *ending; /* This block has only its last tick left to play. */

    size_t ringing_blocks;
    bool must_clear_history;
    bool has_lost_input; /* Input was dropped, so the next block begins in the middle of a sound. */
    bool has_dropped_out; /* The block that should be playing was not ready. */
    bool fades_in;
} LateStage;

/* Returns the frame of the responses at which a stage with that block size begins. */
static inline size_t late_stage_first_frame(size_t block_frames, size_t tick_frames)
{
    return 2 * block_frames + tick_frames;
}

/* Starts the worker. The struct must not move in memory afterwards. Call late_stage_release()
 * whether or not this succeeds. */
bool late_stage_start(LateStage *stage, const SegmentSetup *setup, int priority, Error *error);
void late_stage_release(LateStage *stage);

/* Adds one span to the outputs. `is_sounding` is false if the inputs are all zeros. */
REALTIME void late_stage_render(LateStage *stage, const Bus *inputs, bool is_sounding,
                                const Bus *outputs, HostTiming *host_timing, Span span);

REALTIME bool late_stage_is_ringing(const LateStage *stage);
REALTIME void late_stage_clear(LateStage *stage);
