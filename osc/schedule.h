/* Messages that wait for their bundle's timetag. Those with one time keep their order. */
#pragma once

#include "osc/endpoint.h"
#include "osc/packet.h"

enum {
    MAX_SCHEDULED_MESSAGES = 16384,
    MAX_SCHEDULED_BYTES = 4 * 1024 * 1024,
};

typedef struct {
    Element element; /* its data is `bytes` */
    Peer sender;
    uint64_t arrival;
    unsigned char bytes[];
} Scheduled;

/* All zeros is an empty schedule. */
typedef struct {
    Scheduled *heap[MAX_SCHEDULED_MESSAGES];
    size_t count;
    size_t bytes;
    uint64_t arrivals;
} Schedule;

bool schedule_has_room(const Schedule *schedule, size_t count, size_t bytes);

/* Copies the element. False if there is no room or no memory. */
bool schedule_add(Schedule *schedule, const Element *element, const Peer *sender);

/* The next message, still waiting; NULL if there is none. */
const Scheduled *schedule_next(const Schedule *schedule);
void schedule_drop_next(Schedule *schedule);
void schedule_clear(Schedule *schedule);
