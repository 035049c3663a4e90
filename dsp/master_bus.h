/* The bus that leaves the graph: the two phones channels, and then the outputs. */
#pragma once

#include "dsp/bus.h"
#include "dsp/head.h"
#include "dsp/kernels/kernels.h"

enum {
    FIRST_OUTPUT = EAR_COUNT
};

/* What is made for headphones goes to the phones channels as well. */
REALTIME static inline void master_bus_add(const Bus *master, const Kernels *kernels, size_t output,
                                           bool is_headphones, const float *samples, Curve gain,
                                           Span span)
{
    kernels->mix(bus_channel(master, FIRST_OUTPUT + output), samples, gain, span);
    if (is_headphones) {
        kernels->mix(bus_channel(master, output), samples, gain, span);
    }
}
