/* The meters, as messages. Each is told when it differs from what was told last; the limiter's is
 * told in every round, which shows that the daemon is there. */
#pragma once

#include "daemon/jack_host.h"
#include "daemon/news/changes.h"

typedef enum {
    /* The first three are those of PortKind. */
    METER_FILE = PORT_PHONES + 1,
    METER_LIMITER,
    METER_KIND_COUNT,
} MeterKind;

typedef struct {
    bool is_known;
    float value;
    bool is_connected;
} MeterReading;

/* All zeros has told nothing. */
typedef struct {
    MeterReading told[METER_KIND_COUNT][MAX_SOURCES];
    unsigned kind;
    size_t index;
} LevelNews;

void level_news_begin_round(LevelNews *levels);

/* False at the end of the round. */
bool level_news_next(LevelNews *levels, const Session *session, const JackHost *host,
                     NewsItem *item);
