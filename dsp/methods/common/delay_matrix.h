/* A delay matrix serves the methods that delay a path differently for each loudspeaker. It has a
 * row for each path, with a delay line. Each row has a branch, which is a delay tap and a gain, for
 * each loudspeaker or group of loudspeakers. */
#pragma once

#include "dsp/methods/common/method.h"
#include "dsp/room/tap.h"

typedef struct {
    FixedTap tap;
    uint32_t branch;
} StillBranch;

typedef struct {
    /* This has no delay line if the rig has no capacity for the path. */
    SourceSignal source_signal;
    /* The path's gain is applied before the delay, because a path opens without a fade of its
     * own. */
    Fader input_gain;
    /* These two arrays have an entry for each branch. */
    Tap *taps;
    Fader *gains;

    bool is_still;
    StillBranch *still; /* Lists the open branches while `is_still` is true. */
    size_t still_count;
} DelayMatrixRow;

typedef struct {
    EngineFormat format;
    DelayMatrixRow *rows; /* There is one for each path. */
    size_t count;
    size_t branch_count;
    size_t longest_frames;
} DelayMatrix;

typedef struct {
    MethodNumber method; /* Only the sources that use this method get a delay line. */
    size_t branch_count;
    size_t longest_frames;
} DelayMatrixSetup;

/* Fails if the delay matrices of all partitions together would exceed the memory limit. */
bool delay_matrix_check_size(const MethodSetup *setup, DelayMatrixSetup shape, Error *error);

/* Call delay_matrix_release() whatever the result. */
bool delay_matrix_build(DelayMatrix *matrix, const MethodSetup *setup, DelayMatrixSetup shape,
                        Error *error);
void delay_matrix_release(DelayMatrix *matrix);

/* Call one of these two for each path at the start of each tick. delay_matrix_update() returns true
 * if the path has a gain above zero, and the caller must then move each of its branches. */
REALTIME bool delay_matrix_update(const DelayMatrix *matrix, size_t path, float gain, bool at_once);
REALTIME void delay_matrix_hold(const DelayMatrix *matrix, size_t path);
/* Sets a branch's delay and gain. The actual delay is INTERPOLATOR_LEAD frames longer than
 * `frames`. If `jumps` is true, the branch crossfades to the new delay instead of sliding to it. */
REALTIME void delay_matrix_move_branch(const DelayMatrix *matrix, size_t path, size_t branch,
                                       double frames, float gain, bool jumps, bool at_once);

REALTIME static inline bool delay_matrix_branch_is_open(const DelayMatrix *matrix, size_t path,
                                                        size_t branch)
{
    return !fader_is_closed(matrix->rows[path].gains[branch]);
}

/* Writes one span of the path. Returns false if its delay line holds only silence, so that no
 * branch needs to be read. */
REALTIME bool delay_matrix_write(const DelayMatrix *matrix, size_t path, const float *signal,
                                 Span span);
/* Adds one span of each branch to that branch's entry in `outputs`. */
REALTIME void delay_matrix_read(const DelayMatrix *matrix, size_t path, float *const *outputs,
                                Span span);
