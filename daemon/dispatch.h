/* From packets to requests. A bundle is checked as a whole before any of it is done, and waits for
 * its timetag. */
#pragma once

#include "daemon/requests.h"
#include "osc/schedule.h"

typedef struct {
    Requests requests;
    Schedule schedule;
} Dispatch;

void dispatch_packet(Dispatch *dispatch, const unsigned char *data, size_t size,
                     const Peer *sender);

/* Does what has fallen due. Returns the seconds until more does; infinity if nothing waits. */
double dispatch_due(Dispatch *dispatch);
