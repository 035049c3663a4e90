#include "daemon/notify/findings.h"

void finding_news_begin_round(FindingNews *findings)
{
    findings->source = 0;
    findings->row = 0;
}

static bool is_wanted(const ObjectParams *params, ReadingKind kind)
{
    switch (kind) {
    case READING_XYZ:
    case READING_AED:
        return true;
    case READING_ECHOES:
        return params->reports_echoes != 0;
    default:
        return object_params_need_follower(params);
    }
}

/* True if it is news. What is not wanted is forgotten, so that it is told when it is wanted again.
 */
static bool look_at(FindingNews *findings, const Gauges *gauges, Target target, NewsItem *item)
{
    const ReadingKind kind = target.parameter->reading;
    if (!reading_is_of_source(kind)) {
        return false;
    }
    const ObjectParams *params =
        &scene_object_of(&gauges->session->scene->objects, target.index)->params;
    uint64_t *known = &findings->fingerprints[target.index][kind];
    if (!is_wanted(params, kind)) {
        *known = 0;
        return false;
    }
    return news_item_if_changed(item, gauges, target, known);
}

bool finding_news_next(FindingNews *findings, const Gauges *gauges, NewsItem *item)
{
    const Session *session = gauges->session;
    const Telemetry *telemetry = engine_telemetry(session->engine);
    for (; findings->source < session->format.source_count; findings->source++, findings->row = 0) {
        while (telemetry->sources[findings->source].is_animated &&
               findings->row < parameter_count) {
            const Target target = {&parameters[findings->row++], findings->source};
            if (look_at(findings, gauges, target, item)) {
                return true;
            }
        }
    }
    return false;
}
