#include "daemon/notify/meter_notifier.h"

void meter_notifier_begin_round(MeterNotifier *meters)
{
    meters->row = 0;
    meters->index = 0;
}

/* Returns 0 for a row that is not a meter. */
static size_t count_meters(const Session *session, const Parameter *row)
{
    if (!reading_is_meter(row->reading)) {
        return 0;
    }
    return row->scope == SCOPE_OUTPUT ? session->output_count
                                      : address_count(session->scene, row->scope);
}

/* Returns true if the meter should be sent. */
static bool check_target(MeterNotifier *meters, const Readings *readings, Target target,
                         Notification *notification)
{
    const ReadingKind kind = target.parameter->reading;
    const Source *sources = readings->session->scene->sources;
    uint64_t *fingerprint = &meters->fingerprints[kind - READING_SOURCE_PEAK][target.index];
    if (kind == READING_FILE_POSITION && sources[target.index].playback.file.name[0] == '\0') {
        *fingerprint = 0;
        return false;
    }
    *fingerprint = kind == READING_LIMITER ? 0 : *fingerprint;
    return notification_if_changed(notification, readings, target, fingerprint);
}

bool meter_notifier_next(MeterNotifier *meters, const Readings *readings,
                         Notification *notification)
{
    for (; meters->row < parameter_count; meters->row++, meters->index = 0) {
        const Parameter *row = &parameters[meters->row];
        while (meters->index < count_meters(readings->session, row)) {
            if (check_target(meters, readings, (Target){row, meters->index++}, notification)) {
                return true;
            }
        }
    }
    return false;
}
