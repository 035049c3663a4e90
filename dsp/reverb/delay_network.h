/* One network of a blueprint, running. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/delay_line.h"
#include "dsp/filters/allpass.h"
#include "dsp/filters/filter_queue.h"
#include "dsp/reverb/network_design.h"

typedef struct {
    Cascade decays[MAX_LINES];
    Cascade level;
    const NetworkDesign *design;
    DelayLine lines[MAX_LINES];
    Allpass diffusers[MAX_DIFFUSERS];
    float diffuser_gains[MAX_DIFFUSERS];
    float diffuser_changes[MAX_DIFFUSERS]; /* during this tick */
    float *excitation;
    /* Counts down while all is quiet. At 0 the network sleeps, and costs nothing. */
    size_t ringing_frames;
} DelayNetwork;

/* The blueprint must outlive the network. False when out of memory; delay_network_release() is safe
 * either way. */
bool delay_network_allocate(DelayNetwork *network, const NetworkDesign *design);
void delay_network_release(DelayNetwork *network);

/* From this tick on, the network moves from one tuning to the other in each tick. */
REALTIME void delay_network_tune(DelayNetwork *network, const Tuning *from, const Tuning *to);

/* For each span: feed it; and if it is ringing, flush the queue, run it and tap its returns. NULL
 * is silence. `rows` is scratch, of MAX_LINES channels. */
REALTIME void delay_network_write(DelayNetwork *network, const float *input, FilterQueue *queue);
REALTIME void delay_network_run(DelayNetwork *network, const Bus *rows, Span span);
REALTIME void delay_network_tap(const DelayNetwork *network, size_t return_index, float *output,
                                Span span);

/* As delay_line_wipe(). */
REALTIME bool delay_network_wipe(DelayNetwork *network, size_t *budget_frames);
