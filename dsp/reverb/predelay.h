/* Delays each of a reverb's inputs by the same time. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/format.h"
#include "dsp/filters/integer_delay.h"

typedef struct {
    const Kernels *kernels;
    IntegerDelay *delays;
    Bus outputs;
} Predelay;

/* False when out of memory; predelay_release() is safe either way. */
bool predelay_allocate(Predelay *predelay, const Format *format, size_t count,
                       size_t longest_frames);
void predelay_release(Predelay *predelay);

/* Starts a tick. */
REALTIME void predelay_update(Predelay *predelay, size_t frames, bool at_once);

/* Returns the span of that input, delayed and times `gain`. NULL is silence, in and out. */
REALTIME const float *predelay_run(Predelay *predelay, size_t index, const float *input, Curve gain,
                                   Span span);

REALTIME bool predelay_holds_sound(const Predelay *predelay);

/* As delay_line_wipe(). */
REALTIME bool predelay_wipe(Predelay *predelay, size_t *budget_frames);
