/* Finds the parameters that have changed since they were last told. It compares values, so it
 * misses nothing, whatever made the change, and a flood of changes to one parameter is told as its
 * last. */
#pragma once

#include "daemon/notify/item.h"

/* All zeros before it is first started. Release with free(changes->fingerprints). */
typedef struct {
    uint64_t *fingerprints; /* of each value as it was told, by row and then by index */
    unsigned long revision; /* the scene's, when the last round began */
    bool is_in_round;
    Target place;
} ChangeNews;

/* Takes the scene as it is for known. False when out of memory. */
bool change_news_start(ChangeNews *changes, const Gauges *gauges);

void change_news_begin_round(ChangeNews *changes, const Scene *scene);

/* False at the end of the round. */
bool change_news_next(ChangeNews *changes, const Gauges *gauges, NewsItem *item);
