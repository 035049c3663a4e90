/* Finds the parameters that have changed since they were last sent to the subscribers. It compares
 * values, so it misses no change, whatever caused it. After a flood of changes to one parameter,
 * only the last value is sent. */
#pragma once

#include "daemon/notify/notification.h"

/* Zero this struct before it is first started. Release it with free(changes->fingerprints). */
typedef struct {
    /* Holds a hash of each value that was sent, by row and then by index. */
    uint64_t *fingerprints;
    unsigned long revision; /* This was the scene's revision when the last round began. */
    bool is_in_round;
    Target cursor;
} ChangeNotifier;

/* Treats the scene's present values as already sent. Returns false when out of memory. */
bool change_notifier_start(ChangeNotifier *changes, const Readings *readings);

void change_notifier_begin_round(ChangeNotifier *changes, const Scene *scene);

/* Fills in the next notification. Returns false at the end of the round. */
bool change_notifier_next(ChangeNotifier *changes, const Readings *readings,
                          Notification *notification);
