/* Finds the parameters that have changed since they were last told. It compares values, so it
 * misses nothing, whatever made the change, and a flood of changes to one parameter is told as its
 * last. */
#pragma once

#include "daemon/notify/notification.h"

/* All zeros before it is first started. Release with free(changes->fingerprints). */
typedef struct {
    uint64_t *fingerprints; /* of each value as it was told, by row and then by index */
    unsigned long revision; /* the scene's, when the last round began */
    bool is_in_round;
    Target cursor;
} ChangeNotifier;

/* Takes the scene as it is for known. False when out of memory. */
bool change_notifier_start(ChangeNotifier *changes, const Readings *readings);

void change_notifier_begin_round(ChangeNotifier *changes, const Scene *scene);

/* False at the end of the round. */
bool change_notifier_next(ChangeNotifier *changes, const Readings *readings,
                          Notification *notification);
