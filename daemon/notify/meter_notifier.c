#include "daemon/notify/meter_notifier.h"

void meter_notifier_begin_round(MeterNotifier *meter_notifier)
{
    meter_notifier->row = 0;
    meter_notifier->index = 0;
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
static bool look_at(MeterNotifier *meter_notifier, const Readings *readings, Target target,
                    Notification *notification)
{
    const ReadingKind kind = target.parameter->reading;
    const Source *sources = readings->session->scene->sources;
    uint64_t *known = &meter_notifier->fingerprints[kind - READING_SOURCE_PEAK][target.index];
    if (kind == READING_FILE_PLACE && sources[target.index].playback.file.name[0] == '\0') {
        *known = 0;
        return false;
    }
    *known = kind == READING_LIMITER ? 0 : *known;
    return notification_if_changed(notification, readings, target, known);
}

bool meter_notifier_next(MeterNotifier *meter_notifier, const Readings *readings,
                         Notification *notification)
{
    for (; meter_notifier->row < parameter_count;
         meter_notifier->row++, meter_notifier->index = 0) {
        const Parameter *row = &parameters[meter_notifier->row];
        while (meter_notifier->index < count_meters(readings->session, row)) {
            if (look_at(meter_notifier, readings, (Target){row, meter_notifier->index++},
                        notification)) {
                return true;
            }
        }
    }
    return false;
}
