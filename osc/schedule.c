#include "osc/schedule.h"

#include <stdlib.h>
#include <string.h>

static bool is_before(const ScheduledMessage *first, const ScheduledMessage *second)
{
    if (first->element.time != second->element.time) {
        return first->element.time < second->element.time;
    }
    return first->arrival < second->arrival;
}

bool schedule_has_room(const Schedule *schedule, size_t count, size_t bytes)
{
    return schedule->count + count <= MAX_SCHEDULED_MESSAGES &&
           schedule->bytes + bytes <= MAX_SCHEDULED_BYTES;
}

bool schedule_add(Schedule *schedule, const BundleElement *element, const Peer *sender)
{
    if (!schedule_has_room(schedule, 1, element->size)) {
        return false;
    }
    ScheduledMessage *added = malloc(sizeof(ScheduledMessage) + element->size);
    if (added == NULL) {
        return false;
    }
    memcpy(added->bytes, element->data, element->size);
    added->element = (BundleElement){added->bytes, element->size, element->time};
    added->sender = *sender;
    added->arrival = schedule->arrivals++;
    schedule->bytes += element->size;

    size_t index = schedule->count++;
    while (index > 0 && is_before(added, schedule->heap[(index - 1) / 2])) {
        schedule->heap[index] = schedule->heap[(index - 1) / 2];
        index = (index - 1) / 2;
    }
    schedule->heap[index] = added;
    return true;
}

const ScheduledMessage *schedule_next(const Schedule *schedule)
{
    return schedule->count > 0 ? schedule->heap[0] : NULL;
}

void schedule_drop_next(Schedule *schedule)
{
    ScheduledMessage **heap = schedule->heap;
    ScheduledMessage *dropped = heap[0];
    ScheduledMessage *last = heap[--schedule->count];
    size_t index = 0;
    for (size_t child = 1; child < schedule->count; child = 2 * index + 1) {
        if (child + 1 < schedule->count && is_before(heap[child + 1], heap[child])) {
            child++;
        }
        if (is_before(last, heap[child])) {
            break;
        }
        heap[index] = heap[child];
        index = child;
    }
    heap[index] = last;
    schedule->bytes -= dropped->element.size;
    free(dropped);
}

void schedule_clear(Schedule *schedule)
{
    for (size_t i = 0; i < schedule->count; i++) {
        free(schedule->heap[i]);
    }
    schedule->count = 0;
    schedule->bytes = 0;
}
