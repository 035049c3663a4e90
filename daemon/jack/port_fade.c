#include "daemon/jack/port_fade.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

static const float fade_seconds = 0.02F;

enum {
    /* A connection that has been made carries sound only from a later cycle. */
    CYCLES_BEFORE_OPENING = 3
};

bool port_fade_out(PortFades *fades, size_t index, bool is_input)
{
    PortFade *port_fade = &fades->each[index];
    if (port_fade->should_fade_out) {
        return port_fade->is_silent;
    }
    if (is_input && port_fade->copy == NULL) {
        port_fade->copy = ALLOCATE(float, MAX_PERIOD);
        if (port_fade->copy == NULL) {
            return true;
        }
    }
    port_fade->should_fade_out = true;
    fades->order_count++;
    return false;
}

void port_fade_in(PortFades *fades, size_t index)
{
    fades->each[index].should_fade_out = false;
}

/* How far the closure is to move in each frame of this cycle. */
REALTIME static float choose_step(PortFade *port_fade, bool should_fade_out, float speed)
{
    if (should_fade_out) {
        port_fade->cycles_to_wait = CYCLES_BEFORE_OPENING;
        return speed;
    }
    if (port_fade->cycles_to_wait > 0) {
        port_fade->cycles_to_wait--;
        return 0;
    }
    return -speed;
}

/* Returns the faded sound. PipeWire may have no buffer. */
REALTIME static float *fade(const PortFade *port_fade, float *buffer, size_t frames, float step)
{
    if (buffer == NULL || frames > MAX_PERIOD) {
        return buffer;
    }
    float *faded = port_fade->copy != NULL ? port_fade->copy : buffer;
    for (size_t i = 0; i < frames; i++) {
        const float initial_scene =
            1 - fminf(fmaxf(port_fade->closure + step * (float)(i + 1), 0), 1);
        faded[i] = buffer[i] * fminf(initial_scene * initial_scene * (3 - 2 * initial_scene), 1);
    }
    return faded;
}

REALTIME void port_fades_process(PortFades *fades, float **buffers, size_t count, size_t frames,
                                 unsigned sample_rate)
{
    const unsigned order_count = fades->order_count;
    if (order_count == fades->orders_seen && !fades->are_in_use) {
        return;
    }
    fades->orders_seen = order_count;
    fades->are_in_use = false;
    for (size_t i = 0; i < count; i++) {
        PortFade *port_fade = &fades->each[i];
        const bool should_fade_out = port_fade->should_fade_out;
        if (should_fade_out || port_fade->closure > 0) {
            const float step =
                choose_step(port_fade, should_fade_out, 1 / (fade_seconds * (float)sample_rate));
            buffers[i] = fade(port_fade, buffers[i], frames, step);
            port_fade->is_silent = port_fade->closure == 1 && step >= 0;
            port_fade->closure = fminf(fmaxf(port_fade->closure + step * (float)frames, 0), 1);
            fades->are_in_use = true;
        }
    }
}

void port_fades_release(PortFades *fades)
{
    for (size_t i = 0; i < MAX_SOURCES; i++) {
        free(fades->each[i].copy);
    }
    memset(fades, 0, sizeof *fades);
}
