#include "daemon/jack/valves.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

static const float fade_seconds = 0.02F;

enum {
    /* A connection that has been made carries sound only from a later cycle. */
    CYCLES_BEFORE_OPENING = 3
};

bool valves_shut(Valves *valves, size_t index, bool is_input)
{
    Valve *valve = &valves->each[index];
    if (valve->is_to_shut) {
        return valve->is_silent;
    }
    if (is_input && valve->copy == NULL) {
        valve->copy = ALLOCATE(float, MAX_PERIOD);
        if (valve->copy == NULL) {
            return true;
        }
    }
    valve->is_to_shut = true;
    valves->order_count++;
    return false;
}

void valves_open(Valves *valves, size_t index)
{
    valves->each[index].is_to_shut = false;
}

/* How far the closure is to move in each frame of this cycle. */
REALTIME static float choose_step(Valve *valve, bool is_to_shut, float speed)
{
    if (is_to_shut) {
        valve->cycles_to_wait = CYCLES_BEFORE_OPENING;
        return speed;
    }
    if (valve->cycles_to_wait > 0) {
        valve->cycles_to_wait--;
        return 0;
    }
    return -speed;
}

/* Returns the faded sound. PipeWire may have no buffer. */
REALTIME static float *fade(const Valve *valve, float *buffer, size_t frames, float step)
{
    if (buffer == NULL || frames > MAX_PERIOD) {
        return buffer;
    }
    float *faded = valve->copy != NULL ? valve->copy : buffer;
    for (size_t i = 0; i < frames; i++) {
        const float initial_scene = 1 - fminf(fmaxf(valve->closure + step * (float)(i + 1), 0), 1);
        faded[i] = buffer[i] * fminf(initial_scene * initial_scene * (3 - 2 * initial_scene), 1);
    }
    return faded;
}

REALTIME void valves_pass(Valves *valves, float **buffers, size_t count, size_t frames,
                          unsigned sample_rate)
{
    const unsigned order_count = valves->order_count;
    if (order_count == valves->orders_seen && !valves->are_in_use) {
        return;
    }
    valves->orders_seen = order_count;
    valves->are_in_use = false;
    for (size_t i = 0; i < count; i++) {
        Valve *valve = &valves->each[i];
        const bool is_to_shut = valve->is_to_shut;
        if (is_to_shut || valve->closure > 0) {
            const float step =
                choose_step(valve, is_to_shut, 1 / (fade_seconds * (float)sample_rate));
            buffers[i] = fade(valve, buffers[i], frames, step);
            valve->is_silent = valve->closure == 1 && step >= 0;
            valve->closure = fminf(fmaxf(valve->closure + step * (float)frames, 0), 1);
            valves->are_in_use = true;
        }
    }
}

void valves_release(Valves *valves)
{
    for (size_t i = 0; i < MAX_SOURCES; i++) {
        free(valves->each[i].copy);
    }
    memset(valves, 0, sizeof *valves);
}
