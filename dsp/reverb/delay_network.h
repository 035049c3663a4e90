/* The running state of one feedback delay network (FDN) or comb filter bank. Its structure comes
 * from a NetworkDesign. */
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
    float diffuser_changes[MAX_DIFFUSERS]; /* Each gain changes by this much during the tick. */
    float *excitation;
    /* Counts down while the input and the lines are quiet. At 0 the network sleeps and costs
     * nothing. */
    size_t ringing_frames;
} DelayNetwork;

/* The design must outlive the network. Returns false when out of memory. Call
 * delay_network_release() in either case. */
bool delay_network_allocate(DelayNetwork *network, const NetworkDesign *design);
void delay_network_release(DelayNetwork *network);

/* Makes the network ramp from the tuning `from` to the tuning `to` within a tick. The same ramp
 * repeats in every tick until the next call. */
REALTIME void delay_network_tune(DelayNetwork *network, const Tuning *from, const Tuning *to);

/* For each span, call delay_network_write() first, with NULL as the input for silence. If the
 * network is then ringing, flush the queue, call delay_network_run(), and call delay_network_tap()
 * for each return. `rows` is scratch space with MAX_LINES channels. */
REALTIME void delay_network_write(DelayNetwork *network, const float *input, FilterQueue *queue);
REALTIME void delay_network_run(DelayNetwork *network, const Bus *rows, Span span);
REALTIME void delay_network_tap(const DelayNetwork *network, size_t return_index, float *output,
                                Span span);

/* Works like delay_line_wipe(). */
REALTIME bool delay_network_wipe(DelayNetwork *network, size_t *budget_frames);
