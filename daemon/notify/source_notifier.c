#include "daemon/notify/source_notifier.h"

void source_notifier_begin_round(SourceNotifier *sources)
{
    sources->source = 0;
    sources->row = 0;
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

/* Returns true if the reading should be sent. The fingerprint of an unwanted reading is cleared, so
 * that the reading is sent as soon as it is wanted again. */
static bool check_target(SourceNotifier *sources, const Readings *readings, Target target,
                         Notification *notification)
{
    const ReadingKind kind = target.parameter->reading;
    if (!reading_is_of_source(kind)) {
        return false;
    }
    const ObjectParams *params =
        &scene_object_of(&readings->session->scene->objects, target.index)->params;
    uint64_t *fingerprint = &sources->fingerprints[target.index][kind];
    if (!is_wanted(params, kind)) {
        *fingerprint = 0;
        return false;
    }
    return notification_if_changed(notification, readings, target, fingerprint);
}

bool source_notifier_next(SourceNotifier *sources, const Readings *readings,
                          Notification *notification)
{
    const Session *session = readings->session;
    const Telemetry *telemetry = engine_telemetry(session->engine);
    for (; sources->source < session->format.source_count; sources->source++, sources->row = 0) {
        while (telemetry->sources[sources->source].is_animated && sources->row < parameter_count) {
            const Target target = {&parameters[sources->row++], sources->source};
            if (check_target(sources, readings, target, notification)) {
                return true;
            }
        }
    }
    return false;
}
