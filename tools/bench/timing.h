/* When a change is heard: how soon after its packet, and how near to its timetag. */
#pragma once

#include "osc/udp.h"

/* Prints the figures for the period that JACK is running at. */
bool timing_measure(const Endpoint *daemon, Error *error);
