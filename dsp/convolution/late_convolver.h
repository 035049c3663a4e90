/* All but the first 45 ms of several long responses, each with an input and an output of its own.
 * Two workers play it, in partitions of 8 and 64 ticks, with no latency (Gardner 1995). */
#pragma once

#include "dsp/convolution/late_stage.h"
#include "dsp/core/format.h"

enum {
    MAX_LATE_STAGES = 2
};

typedef struct {
    LateStage stages[MAX_LATE_STAGES];
    size_t stage_count; /* none if the responses end before it begins */
} LateConvolver;

/* Where in the responses it begins: a whole number of ticks. */
size_t late_convolver_first_frame(size_t tick_frames);

/* How many zeros must follow a response. */
size_t late_convolver_padding(size_t tick_frames);

/* For `count` silent responses of `frames`. It must start as zeros, and then stay in its place.
 * late_convolver_release() is safe whatever the result. */
bool late_convolver_start(LateConvolver *late, const Format *format, size_t frames, size_t count,
                          Error *error);
void late_convolver_release(LateConvolver *late);

/* Takes its stretch of a whole response. */
void late_convolver_set(LateConvolver *late, size_t number, const float *response);

/* Adds one span to the outputs. `is_sounding` is false if the inputs are all zeros. Returns whether
 * it is still ringing. */
REALTIME bool late_convolver_render(LateConvolver *late, const Bus *inputs, bool is_sounding,
                                    const Bus *outputs, HostTiming *host_timing, Span span);
REALTIME void late_convolver_clear(LateConvolver *late);
