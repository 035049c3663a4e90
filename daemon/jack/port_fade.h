/* Prevents clicks when JACK connections change. JACK makes and breaks a connection from one sample
 * to the next, so the port is faded out before the change and faded in after it. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/bounds.h"
#include "base/os/realtime.h"

typedef struct {
    atomic_bool should_fade_out;
    atomic_bool is_silent; /* The port was silent for the whole of the last period. */
    /* An input is faded into this copy, because its buffer belongs to another program. This is NULL
     * for an output. */
    float *copy;

    /* The fields below belong to the audio thread. */
    float attenuation; /* This goes from 0 at full level to 1 at silence. */
    unsigned cycles_to_wait;
} PortFade;

/* Holds the fades of one list of ports. In a zeroed struct every port is at full level, which costs
 * the audio thread nothing. */
typedef struct {
    PortFade each[MAX_SOURCES];
    atomic_uint request_count;

    /* The fields below belong to the audio thread. */
    unsigned requests_seen;
    bool are_in_use;
} PortFades;

/* Starts a fade-out, and may be called repeatedly. Returns true once the port is silent, or if
 * there is no memory for the fade. */
bool port_fade_out(PortFades *fades, size_t index, bool is_input);
void port_fade_in(PortFades *fades, size_t index);

/* Fades the buffer of an output in place. For an input, it replaces the pointer in `buffers` with a
 * pointer to a faded copy. */
REALTIME void port_fades_process(PortFades *fades, float **buffers, size_t count, size_t frames,
                                 unsigned sample_rate);

/* Call this while no thread is processing the fades. Afterwards every port is at full level. */
void port_fades_release(PortFades *fades);
