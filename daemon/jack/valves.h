/* JACK makes and breaks a connection from one sample to the next. So that this does not click, a
 * port's valve is shut first and opened afterwards, each with a short fade. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/bounds.h"
#include "base/realtime.h"

typedef struct {
    atomic_bool is_to_shut;
    atomic_bool is_silent; /* for the whole of the last period */
    float *copy;           /* of an input, whose buffer is another program's; else NULL */

    /* The audio thread's. */
    float closure; /* from 0, open, to 1 */
    unsigned cycles_to_wait;
} Valve;

/* Those of one list of ports. All zeros has all open, which costs the audio thread nothing. */
typedef struct {
    Valve each[MAX_SOURCES];
    atomic_uint order_count;

    /* The audio thread's. */
    unsigned orders_seen;
    bool are_in_use;
} Valves;

/* May be repeated. True once the port is silent, or if there is no memory to fade it with. */
bool valves_shut(Valves *valves, size_t index, bool is_input);
void valves_open(Valves *valves, size_t index);

/* Fades the buffers of outputs in place, and replaces those of inputs. */
REALTIME void valves_pass(Valves *valves, float **buffers, size_t count, size_t frames,
                          unsigned sample_rate);

/* While no thread passes sound through them. They are all open afterwards. */
void valves_release(Valves *valves);
