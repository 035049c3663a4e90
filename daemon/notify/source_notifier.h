/* The readings, as messages: where a composed source is, what its follower hears, and its echoes if
 * it reports them. Each is told when it differs from what was told last. */
#pragma once

#include "daemon/notify/notification.h"

/* All zeros has told nothing. */
typedef struct {
    uint64_t fingerprints[MAX_SOURCES][SOURCE_READING_COUNT];
    size_t source;
    size_t row;
} SourceNotifier;

void source_notifier_begin_round(SourceNotifier *sources);

/* False at the end of the round. */
bool source_notifier_next(SourceNotifier *sources, const Readings *readings,
                          Notification *notification);
