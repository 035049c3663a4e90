/* Measures a step response: it sends one change to source 1, and finds that change in the first
 * output. */
#pragma once

#include "tools/bench/osc_client.h"
#include "tools/bench/probe.h"

/* The last three fields are frame indices in the probe's recording. */
typedef struct {
    double sent_seconds; /* This is on JACK's clock. */
    uint64_t last_before;
    uint64_t first_changed;
    double half_way;
} Step;

/* Sends the packet at a random phase of JACK's cycle. The output must be at rest. */
bool step_send(Step *step, const Probe *probe, const OscClient *client, const ShortPacket *packet,
               Error *error);

/* Waits until the output has changed and is at rest again, and fills in the rest of the step. */
bool step_measure(Step *step, const Probe *probe, Error *error);
