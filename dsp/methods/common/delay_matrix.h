/* For the methods that delay a path differently for each loudspeaker: it keeps the path's sound,
 * and has a branch that reads it for each of them. */
#pragma once

#include "dsp/methods/common/method.h"
#include "dsp/room/tap.h"

typedef struct {
    FixedTap tap;
    uint32_t branch;
} StillBranch;

typedef struct {
    SourceSignal source_signal; /* with no trail if the rig has no room for this path */
    /* The path's gain comes before the delay, since a path opens with no fade of its own. */
    Fader input_gain;
    /* For each branch. */
    Tap *taps;
    Fader *gains;

    bool is_still;
    StillBranch *still; /* then those that are open */
    size_t still_count;
} DelayMatrixRow;

typedef struct {
    Format format;
    DelayMatrixRow *rows; /* one for each path */
    size_t count;
    size_t branch_count;
    size_t longest_frames;
} DelayMatrix;

typedef struct {
    MethodNumber method; /* only the sources that use it get room */
    size_t branch_count;
    size_t longest_frames;
} DelayMatrixSetup;

/* Whether the paths of all sections stay within the limit. */
bool delay_matrix_check_size(const MethodSetup *setup, DelayMatrixSetup shape, Error *error);

/* delay_matrix_release() is safe whatever the result. */
bool delay_matrix_build(DelayMatrix *matrix, const MethodSetup *setup, DelayMatrixSetup shape,
                        Error *error);
void delay_matrix_release(DelayMatrix *matrix);

/* Start each tick with one of these. The first is true if the path sounds, and then each of its
 * branches must be moved. */
REALTIME bool delay_matrix_update(const DelayMatrix *matrix, size_t path, float gain, bool at_once);
REALTIME void delay_matrix_hold(const DelayMatrix *matrix, size_t path);
/* The delay is INTERPOLATOR_LEAD frames more. With `leaps` it crossfades, and does not slide. */
REALTIME void delay_matrix_move_branch(const DelayMatrix *matrix, size_t path, size_t branch,
                                       double frames, float gain, bool jumps, bool at_once);

REALTIME static inline bool delay_matrix_branch_is_open(const DelayMatrix *matrix, size_t path,
                                                        size_t branch)
{
    return !fader_is_closed(matrix->rows[path].gains[branch]);
}

/* Takes one span. False if the relay holds only silence, so that no branch needs reading. */
REALTIME bool delay_matrix_write(const DelayMatrix *matrix, size_t path, const float *signal,
                                 Span span);
/* Adds each branch's span to its own output. */
REALTIME void delay_matrix_read(const DelayMatrix *matrix, size_t path, float *const *outputs,
                                Span span);
