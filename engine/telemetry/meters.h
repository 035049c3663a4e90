/* The peak meters hold the highest sample of each channel since the control thread last read it. */
#pragma once

#include <stdatomic.h>

#include "dsp/graph/graph.h"

typedef struct {
    _Atomic float sources[MAX_SOURCES];
    _Atomic float outputs[MAX_OUTPUTS];
    _Atomic float phones[EAR_COUNT];
} Meters;

/* Call this after a period has been rendered. It also takes and resets the peaks that the inputs
 * have kept. */
REALTIME void meters_update(Meters *meters, Inputs *inputs, const Buffers *buffers, size_t frames);

/* Returns the peak and resets it. The control thread calls this. */
static inline float meter_take(_Atomic float *meter)
{
    return atomic_exchange_explicit(meter, 0, memory_order_relaxed);
}
