#include "daemon/news/levels.h"

#include <stdio.h>

static const char *const names[METER_KIND_COUNT] = {"source", "out", "phones", "file", "limiter"};

void level_news_begin_round(LevelNews *levels)
{
    levels->kind = 0;
    levels->index = 0;
}

static size_t count_of(unsigned kind, const Session *session)
{
    const size_t sources = session->format.source_count;
    const size_t counts[METER_KIND_COUNT] = {sources, session->output_count, EAR_COUNT, sources, 1};
    return counts[kind];
}

static float to_one_decimal(double number)
{
    return (float)(round(10 * number) / 10 + 0.0);
}

static MeterReading read_meter(unsigned kind, size_t index, const Session *session,
                               const JackHost *host)
{
    if (kind == METER_LIMITER) {
        const double gain = (double)engine_report(session->engine).limiter_gain;
        return (MeterReading){.is_known = true, .value = to_one_decimal(-decibels_of(gain))};
    }
    if (kind == METER_FILE) {
        const double seconds = loader_seconds(&session->loader, session->scene, index);
        const bool has_file = session->scene->sources[index].playback.file.name[0] != '\0';
        return (MeterReading){.is_known = has_file, .value = to_one_decimal(seconds)};
    }
    Meters *meters = engine_meters(session->engine);
    _Atomic float *const peaks[] = {meters->sources, meters->outputs, meters->phones};
    const double peak = (double)meter_take(&peaks[kind][index]);
    return (MeterReading){true, to_one_decimal(decibels_of(peak)),
                          jack_host_is_connected(host, (PortKind)kind, index)};
}

static void describe(unsigned kind, size_t index, MeterReading reading, NewsItem *item)
{
    if (kind == METER_LIMITER) {
        snprintf(item->address, sizeof item->address, "/meter/%s", names[kind]);
    } else {
        snprintf(item->address, sizeof item->address, "/meter/%s/%zu", names[kind], index + 1);
    }
    item->message.address = item->address;
    item->message.count = 0;
    message_add(&item->message, number_argument(ARGUMENT_FLOAT, (double)reading.value));
    if (kind < METER_FILE) {
        message_add(&item->message,
                    number_argument(ARGUMENT_INTEGER, reading.is_connected ? 1 : 0));
    }
}

static bool is_news(MeterReading reading, MeterReading told)
{
    return reading.is_known && (!told.is_known || reading.value != told.value ||
                                reading.is_connected != told.is_connected);
}

bool level_news_next(LevelNews *levels, const Session *session, const JackHost *host,
                     NewsItem *item)
{
    for (; levels->kind < METER_KIND_COUNT; levels->kind++, levels->index = 0) {
        const unsigned kind = levels->kind;
        while (levels->index < count_of(kind, session)) {
            const size_t index = levels->index++;
            const MeterReading reading = read_meter(kind, index, session, host);
            const MeterReading told = levels->told[kind][index];
            levels->told[kind][index] = reading;
            if (kind == METER_LIMITER || is_news(reading, told)) {
                describe(kind, index, reading, item);
                return true;
            }
        }
    }
    return false;
}
