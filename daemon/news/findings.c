#include "daemon/news/findings.h"

#include "daemon/engine/readings.h"

void finding_news_begin_round(FindingNews *findings)
{
    findings->source = 0;
    findings->row = 0;
}

static bool is_wanted(const Dials *dials, ReadingKind kind)
{
    switch (kind) {
    case READING_NONE:
        return false;
    case READING_XYZ:
    case READING_AED:
        return true;
    case READING_ECHOES:
        return dials->reports_echoes != 0;
    default:
        return dials_need_follower(dials);
    }
}

/* True if it is news. What is not wanted is forgotten, so that it is told when it is wanted again.
 */
static bool look_at(FindingNews *findings, const Session *session, Target target, NewsItem *item)
{
    const Dials *dials = &composition_of(&session->scene->compositions, target.index)->dials;
    uint64_t *known = &findings->fingerprints[target.index][target.parameter->reading];
    const uint64_t old = *known;
    *known = 0;
    if (!is_wanted(dials, target.parameter->reading)) {
        return false;
    }
    readings_read(engine_telemetry(session->engine), target, &item->value, &item->message);
    address_of(target, item->address);
    item->message.address = item->address;
    *known = news_fingerprint(&item->message);
    return *known != old;
}

bool finding_news_next(FindingNews *findings, const Session *session, NewsItem *item)
{
    const Telemetry *telemetry = engine_telemetry(session->engine);
    for (; findings->source < session->format.source_count; findings->source++, findings->row = 0) {
        while (telemetry->sources[findings->source].is_composed &&
               findings->row < parameter_count) {
            const Target target = {&parameters[findings->row++], findings->source};
            if (look_at(findings, session, target, item)) {
                return true;
            }
        }
    }
    return false;
}
