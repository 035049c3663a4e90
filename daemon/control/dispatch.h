/* Decodes incoming OSC packets and carries out their messages. A bundle is checked as a whole
 * before any of it is carried out. If its timetag is in the future, its messages wait in the
 * control state's schedule. */
#pragma once

#include "daemon/control/control_state.h"

/* The schedule is played `lead_seconds` early. A scheduled query is therefore delayed by that time,
 * so that it is not answered early. */
void dispatch_packet(ControlState *control, const unsigned char *data, size_t size,
                     const Peer *sender, double lead_seconds);

/* Carries out the next message of the schedule, and removes it. */
void dispatch_next_scheduled(ControlState *control);

/* Resets the limits on answers and recalls. Call this before each packet, and before each run of
 * scheduled messages. */
void dispatch_reset_limits(ControlState *control);
