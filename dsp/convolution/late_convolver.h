/* Convolves with several long impulse responses, except for their first 45 ms. Each response has
 * its own input and output. This is non-uniformly partitioned convolution with no latency (Gardner
 * 1995). Two worker threads compute it, in partitions of 8 and 64 ticks. */
#pragma once

#include "dsp/convolution/late_stage.h"
#include "dsp/core/format.h"

enum {
    MAX_LATE_STAGES = 2
};

typedef struct {
    LateStage stages[MAX_LATE_STAGES];
    size_t stage_count; /* This is 0 if the responses end before the first stage begins. */
} LateConvolver;

/* Returns the frame of the responses at which the late convolver begins. This is a whole number of
 * ticks. */
size_t late_convolver_first_frame(size_t tick_frames);

/* Returns how many zeros must follow each response. */
size_t late_convolver_padding(size_t tick_frames);

/* Sets up `count` silent responses of `frames` frames each, and starts the workers. The struct must
 * be zeroed before the call, and must not move in memory afterwards. Call late_convolver_release()
 * whether or not this succeeds. */
bool late_convolver_start(LateConvolver *late, const EngineFormat *format, size_t frames,
                          size_t count, Error *error);
void late_convolver_release(LateConvolver *late);

/* Sets response `number`. Pass the whole response; the late convolver takes the part that it
 * needs. */
void late_convolver_set(LateConvolver *late, size_t number, const float *response);

/* Adds one span to the outputs. `is_sounding` is false if the inputs are all zeros. Returns true
 * while earlier input may still produce output. */
REALTIME bool late_convolver_render(LateConvolver *late, const Bus *inputs, bool is_sounding,
                                    const Bus *outputs, HostTiming *host_timing, Span span);
REALTIME void late_convolver_clear(LateConvolver *late);
