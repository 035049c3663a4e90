/* From packets to requests. A bundle is checked as a whole before any of it is done, and waits in
 * the desk's schedule if it has a timetag. */
#pragma once

#include "daemon/control/control_state.h"

/* The schedule is played `lead_seconds` early, so a question in it is put back by that much. */
void dispatch_packet(ControlState *control, const unsigned char *data, size_t size,
                     const Peer *sender, double lead_seconds);

/* Does the schedule's next message, and drops it. */
void dispatch_next_scheduled(ControlState *control);

/* Gives a packet, or a run of scheduled messages, its share of answers and recalls. */
void dispatch_reset_limits(ControlState *control);
