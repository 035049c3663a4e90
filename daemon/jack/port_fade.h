/* JACK makes and breaks a connection from one sample to the next. So that this does not click, a
 * port's valve is shut first and opened afterwards, each with a short fade. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/bounds.h"
#include "base/realtime.h"

typedef struct {
    atomic_bool should_fade_out;
    atomic_bool is_silent; /* for the whole of the last period */
    float *copy;           /* of an input, whose buffer is another program's; else NULL */

    /* The audio thread's. */
    float attenuation; /* from 0, open, to 1 */
    unsigned cycles_to_wait;
} PortFade;

/* Those of one list of ports. All zeros has all open, which costs the audio thread nothing. */
typedef struct {
    PortFade each[MAX_SOURCES];
    atomic_uint request_count;

    /* The audio thread's. */
    unsigned requests_seen;
    bool are_in_use;
} PortFades;

/* May be repeated. True once the port is silent, or if there is no memory to fade it with. */
bool port_fade_out(PortFades *fades, size_t index, bool is_input);
void port_fade_in(PortFades *fades, size_t index);

/* Fades the buffers of outputs in place, and replaces those of inputs. */
REALTIME void port_fades_process(PortFades *fades, float **buffers, size_t count, size_t frames,
                                 unsigned sample_rate);

/* While no thread passes sound through them. They are all open afterwards. */
void port_fades_release(PortFades *fades);
