/* Turns the meters into notifications. A meter is sent when it differs from the value that was last
 * sent. The limiter's meter is sent in every round, as a heartbeat that shows that the daemon is
 * running. */
#pragma once

#include "daemon/notify/notification.h"

enum {
    METER_KIND_COUNT = READING_LIMITER + 1 - READING_SOURCE_PEAK
};

/* A zeroed struct has not sent anything yet. */
typedef struct {
    uint64_t fingerprints[METER_KIND_COUNT][MAX_SOURCES];
    size_t row;
    size_t index;
} MeterNotifier;

void meter_notifier_begin_round(MeterNotifier *meters);

/* Fills in the next notification. Returns false at the end of the round. */
bool meter_notifier_next(MeterNotifier *meters, const Readings *readings,
                         Notification *notification);
