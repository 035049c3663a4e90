#include "daemon/notify/levels.h"

void level_news_begin_round(LevelNews *levels)
{
    levels->row = 0;
    levels->index = 0;
}

/* 0 for a row that is no meter. */
static size_t count_meters(const Session *session, const Parameter *row)
{
    if (!reading_is_meter(row->reading)) {
        return 0;
    }
    return row->scope == SCOPE_OUTPUT ? session->output_count
                                      : address_count(session->scene, row->scope);
}

/* True if it is news. */
static bool look_at(LevelNews *levels, const Gauges *gauges, Target target, NewsItem *item)
{
    const ReadingKind kind = target.parameter->reading;
    const Source *sources = gauges->session->scene->sources;
    uint64_t *known = &levels->fingerprints[kind - READING_SOURCE_PEAK][target.index];
    if (kind == READING_FILE_PLACE && sources[target.index].playback.file.name[0] == '\0') {
        *known = 0;
        return false;
    }
    *known = kind == READING_LIMITER ? 0 : *known;
    return news_item_if_changed(item, gauges, target, known);
}

bool level_news_next(LevelNews *levels, const Gauges *gauges, NewsItem *item)
{
    for (; levels->row < parameter_count; levels->row++, levels->index = 0) {
        const Parameter *row = &parameters[levels->row];
        while (levels->index < count_meters(gauges->session, row)) {
            if (look_at(levels, gauges, (Target){row, levels->index++}, item)) {
                return true;
            }
        }
    }
    return false;
}
