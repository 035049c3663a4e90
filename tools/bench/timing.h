/* Measures control latency and timetag accuracy: how soon after its packet a change is heard, and
 * how close to its timetag. */
#pragma once

#include "osc/udp.h"

/* Prints the results for the period that JACK is running at. */
bool timing_measure(const Endpoint *daemon, Error *error);
