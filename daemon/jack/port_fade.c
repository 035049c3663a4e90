#include "daemon/jack/port_fade.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

static const float fade_seconds = 0.02F;

enum {
    /* A new connection carries sound only from a later cycle. */
    CYCLES_BEFORE_FADE_IN = 3
};

bool port_fade_out(PortFades *fades, size_t index, bool is_input)
{
    PortFade *fade = &fades->each[index];
    if (fade->should_fade_out) {
        return fade->is_silent;
    }
    if (is_input && fade->copy == NULL) {
        fade->copy = ALLOCATE(float, MAX_PERIOD);
        if (fade->copy == NULL) {
            return true;
        }
    }
    fade->should_fade_out = true;
    fades->request_count++;
    return false;
}

void port_fade_in(PortFades *fades, size_t index)
{
    fades->each[index].should_fade_out = false;
}

/* Returns how much the attenuation changes in each frame of this cycle. */
REALTIME static float choose_step(PortFade *fade, bool should_fade_out, float speed)
{
    if (should_fade_out) {
        fade->cycles_to_wait = CYCLES_BEFORE_FADE_IN;
        return speed;
    }
    if (fade->cycles_to_wait > 0) {
        fade->cycles_to_wait--;
        return 0;
    }
    return -speed;
}

/* Returns the faded sound. With PipeWire, `buffer` may be NULL. */
REALTIME static float *apply_fade(const PortFade *fade, float *buffer, size_t frames, float step)
{
    if (buffer == NULL || frames > MAX_PERIOD) {
        return buffer;
    }
    float *faded = fade->copy != NULL ? fade->copy : buffer;
    for (size_t i = 0; i < frames; i++) {
        const float level = 1 - fminf(fmaxf(fade->attenuation + step * (float)(i + 1), 0), 1);
        faded[i] = buffer[i] * fminf(level * level * (3 - 2 * level), 1);
    }
    return faded;
}

REALTIME void port_fades_process(PortFades *fades, float **buffers, size_t count, size_t frames,
                                 unsigned sample_rate)
{
    const unsigned request_count = fades->request_count;
    if (request_count == fades->requests_seen && !fades->are_in_use) {
        return;
    }
    fades->requests_seen = request_count;
    fades->are_in_use = false;
    for (size_t i = 0; i < count; i++) {
        PortFade *fade = &fades->each[i];
        const bool should_fade_out = fade->should_fade_out;
        if (should_fade_out || fade->attenuation > 0) {
            const float step =
                choose_step(fade, should_fade_out, 1 / (fade_seconds * (float)sample_rate));
            buffers[i] = apply_fade(fade, buffers[i], frames, step);
            fade->is_silent = fade->attenuation == 1 && step >= 0;
            fade->attenuation = fminf(fmaxf(fade->attenuation + step * (float)frames, 0), 1);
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
