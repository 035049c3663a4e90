/* One value on its way to a client, and how to tell that it has changed. */
#pragma once

#include "daemon/notify/readings.h"

/* A message, and the room for its text. */
typedef struct {
    Message message;
    char address[ADDRESS_SIZE];
    Value value;
} Notification;

/* Tells the target's value, unless it has none or `*known` is its fingerprint; it is afterwards.
 * No fingerprint is 0. */
bool notification_if_changed(Notification *notification, const Readings *readings, Target target,
                             uint64_t *fingerprint);
