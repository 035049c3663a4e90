#include "engine/telemetry/meters.h"

REALTIME static void raise_to(_Atomic float *meter, float peak)
{
    if (peak > atomic_load_explicit(meter, memory_order_relaxed)) {
        atomic_store_explicit(meter, peak, memory_order_relaxed);
    }
}

REALTIME static void meter_buffers(_Atomic float *meters, float *const *buffers, size_t count,
                                   const Kernels *kernels, size_t frames)
{
    for (size_t i = 0; i < count; i++) {
        if (buffers[i] != NULL) {
            raise_to(&meters[i], kernels->peak(buffers[i], frames));
        }
    }
}

REALTIME void meters_update(Meters *meters, Inputs *inputs, const Buffers *buffers, size_t frames)
{
    const EngineFormat *format = &inputs->format;
    for (size_t i = 0; i < format->source_count; i++) {
        raise_to(&meters->sources[i], inputs->peaks[i]);
    }
    meter_buffers(meters->outputs + format->outputs.first, buffers->outputs, buffers->output_count,
                  format->kernels, frames);
    meter_buffers(meters->phones, buffers->phones, EAR_COUNT, format->kernels, frames);
    memset(inputs->peaks, 0, format->source_count * sizeof(float));
}
