/* Turns the readings of each animated source into notifications: its position, what its follower
 * measures, and its echoes if it reports them. A reading is sent when it differs from the value
 * that was last sent. */
#pragma once

#include "daemon/notify/notification.h"

/* A zeroed struct has not sent anything yet. */
typedef struct {
    uint64_t fingerprints[MAX_SOURCES][SOURCE_READING_COUNT];
    size_t source;
    size_t row;
} SourceNotifier;

void source_notifier_begin_round(SourceNotifier *sources);

/* Fills in the next notification. Returns false at the end of the round. */
bool source_notifier_next(SourceNotifier *sources, const Readings *readings,
                          Notification *notification);
