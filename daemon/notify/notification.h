/* Builds the message that notifies a client of one value, and detects whether the value has
 * changed. */
#pragma once

#include "daemon/notify/readings.h"

/* Holds a message, and the storage for its address and its strings. */
typedef struct {
    Message message;
    char address[ADDRESS_SIZE];
    Value value;
} Notification;

/* Fills in the notification, updates `*fingerprint` and returns true if the target's value has
 * changed. Returns false if the target has no value, or if `*fingerprint` matches the value. A
 * fingerprint is a hash that is never 0, so 0 forces a notification. */
bool notification_if_changed(Notification *notification, const Readings *readings, Target target,
                             uint64_t *fingerprint);
