/* The readings, as messages: where a composed source is, what its follower hears, and its echoes if
 * it reports them. Each is told when it differs from what was told last. */
#pragma once

#include "daemon/notify/item.h"

/* All zeros has told nothing. */
typedef struct {
    uint64_t fingerprints[MAX_SOURCES][SOURCE_READING_COUNT];
    size_t source;
    size_t row;
} FindingNews;

void finding_news_begin_round(FindingNews *findings);

/* False at the end of the round. */
bool finding_news_next(FindingNews *findings, const Gauges *gauges, NewsItem *item);
