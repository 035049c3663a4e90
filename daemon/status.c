#include "daemon/status.h"

static void add(Message *message, const char *name, Argument value)
{
    message_add(message, text_argument(name));
    message_add(message, value);
}

static Argument whole(double number)
{
    return number_argument(ARGUMENT_INTEGER, fmin(number, INT32_MAX));
}

static Argument to_one_decimal(double number)
{
    return number_argument(ARGUMENT_FLOAT, round(10 * number) / 10);
}

static const char *score_state(const Desk *desk)
{
    static const char *const states[2][2] = {{"idle", "recording"}, {"playing", "both"}};
    const bool is_playing = !isinf(score_next_seconds(desk->session->score));
    return states[is_playing][score_recorder_is_on(&desk->score_recorder)];
}

static void add_drops(Message *message, const Network *network, EngineReport report)
{
    add(message, "dropouts", whole((double)report.dropouts));
    add(message, "lost", whole((double)network_lost_count(network)));
    add(message, "refused", whole((double)network->refused_count));
    add(message, "unsent", whole((double)network->unsent_count));
    add(message, "late", whole((double)report.late_batches));
    add(message, "underruns", whole((double)report.underruns));
    add(message, "gaps", whole((double)report.gaps));
}

static void add_activities(Message *message, const Desk *desk)
{
    add(message, "recording", whole((double)recorder_running_count(&desk->recorder)));
    add(message, "score", text_argument(score_state(desk)));
    add(message, "clients", whole((double)desk->replies.network->connection_count));
    add(message, "subscribers", whole((double)desk->subscribers.count));
    add(message, "queued", whole((double)desk->schedule.count));
}

Message status_message(const Desk *desk)
{
    const Session *session = desk->session;
    const JackStatus jack = jack_host_status(desk->host);
    const EngineReport report = engine_report(session->engine);
    const Format *format = &session->format;

    Message message = {.address = "/status"};
    add(&message, "version", text_argument(RECINTO_VERSION));
    add(&message, "rate", whole(jack.sample_rate));
    add(&message, "period", whole(jack.period));
    add(&message, "sources", whole((double)format->source_count));
    add(&message, "outputs", whole((double)session->output_count));
    add(&message, "layout", text_argument(session->good_plan.venue.name));
    add(&message, "simd", text_argument(format->kernels->name));
    add(&message, "seconds", to_one_decimal((double)report.frames / format->sample_rate));
    add(&message, "load", to_one_decimal((double)jack.load_percent));
    add(&message, "xruns", whole(jack.xruns));
    add(&message, "limiting", to_one_decimal(20 * log10(1 / (double)report.limiter_gain)));
    add(&message, "rejected", whole((double)desk->replies.rejections.count));
    add(&message, "loading", whole(desk_is_loading(desk) ? 1 : 0));
    add_drops(&message, desk->replies.network, report);
    add_activities(&message, desk);
    return message;
}
