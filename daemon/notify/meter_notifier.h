/* The meters, as messages. Each is told when it differs from what was told last; the limiter's is
 * told in every round, which shows that the daemon is there. */
#pragma once

#include "daemon/notify/notification.h"

enum {
    METER_KIND_COUNT = READING_LIMITER + 1 - READING_SOURCE_PEAK
};

/* All zeros has told nothing. */
typedef struct {
    uint64_t fingerprints[METER_KIND_COUNT][MAX_SOURCES];
    size_t row;
    size_t index;
} MeterNotifier;

void meter_notifier_begin_round(MeterNotifier *meters);

/* False at the end of the round. */
bool meter_notifier_next(MeterNotifier *meters, const Readings *readings,
                         Notification *notification);
