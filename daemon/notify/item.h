/* One value on its way to a client, and how to tell that it has changed. */
#pragma once

#include "daemon/notify/gauges.h"

/* A message, and the room for its text. */
typedef struct {
    Message message;
    char address[ADDRESS_SIZE];
    Value value;
} NewsItem;

/* Tells the target's value, unless it has none or `*known` is its fingerprint; it is afterwards.
 * No fingerprint is 0. */
bool news_item_if_changed(NewsItem *item, const Gauges *gauges, Target target, uint64_t *known);
