/* The predelay of a reverb, which delays each of the reverb's inputs by the same time. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/format.h"
#include "dsp/filters/integer_delay.h"

typedef struct {
    const Kernels *kernels;
    IntegerDelay *delays;
    Bus outputs;
} Predelay;

/* Returns false when out of memory. Call predelay_release() in either case. */
bool predelay_allocate(Predelay *predelay, const EngineFormat *format, size_t count,
                       size_t longest_frames);
void predelay_release(Predelay *predelay);

/* Call this at the start of each tick. */
REALTIME void predelay_update(Predelay *predelay, size_t frames, bool at_once);

/* Returns one span of input `index`, multiplied by `gain` and delayed. NULL means silence, both as
 * `input` and as the result. */
REALTIME const float *predelay_run(Predelay *predelay, size_t index, const float *input, Curve gain,
                                   Span span);

REALTIME bool predelay_holds_sound(const Predelay *predelay);

/* Works like delay_line_wipe(). */
REALTIME bool predelay_wipe(Predelay *predelay, size_t *budget_frames);
