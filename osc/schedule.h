/* A priority queue (a binary heap) holds the messages that wait for their bundle's timetag.
 * Messages with the same time keep their order of arrival. */
#pragma once

#include "osc/endpoint.h"
#include "osc/packet.h"

enum {
    MAX_SCHEDULED_MESSAGES = 16384,
    MAX_SCHEDULED_BYTES = 4 * 1024 * 1024,
};

typedef struct {
    BundleElement element; /* Its data points to `bytes`. */
    Peer sender;
    uint64_t arrival;
    unsigned char bytes[];
} ScheduledMessage;

/* A zeroed struct is an empty schedule. */
typedef struct {
    ScheduledMessage *heap[MAX_SCHEDULED_MESSAGES];
    size_t count;
    size_t bytes;
    uint64_t arrivals;
} Schedule;

bool schedule_has_room(const Schedule *schedule, size_t count, size_t bytes);

/* Copies the element. Returns false if the schedule is full or memory runs out. */
bool schedule_add(Schedule *schedule, const BundleElement *element, const Peer *sender);

/* Returns the earliest message without removing it, or NULL if the schedule is empty. */
const ScheduledMessage *schedule_next(const Schedule *schedule);
void schedule_drop_next(Schedule *schedule);
void schedule_clear(Schedule *schedule);
