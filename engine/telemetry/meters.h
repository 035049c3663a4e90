/* The highest sample on each channel since the control thread last looked. */
#pragma once

#include <stdatomic.h>

#include "dsp/graph/graph.h"

typedef struct {
    _Atomic float sources[MAX_SOURCES];
    _Atomic float outputs[MAX_OUTPUTS];
    _Atomic float phones[EAR_COUNT];
} Meters;

/* After a period has been rendered. Takes the peaks that the inputs have kept. */
REALTIME void meters_update(Meters *meters, Inputs *inputs, const Buffers *buffers, size_t frames);

/* The control thread. */
static inline float meter_take(_Atomic float *meter)
{
    return atomic_exchange_explicit(meter, 0, memory_order_relaxed);
}
