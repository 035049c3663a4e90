#include "daemon/control/status.h"

static void add(Message *message, const char *name, Argument value)
{
    message_add(message, text_argument(name));
    message_add(message, value);
}

static const char *score_state(const ControlState *control)
{
    static const char *const states[2][2] = {{"idle", "recording"}, {"playing", "both"}};
    const bool is_playing = !isinf(score_next_seconds(control->session->score));
    return states[is_playing][score_recorder_is_on(&control->score_recorder)];
}

static void add_drops(Message *message, const Network *network, EngineReport report)
{
    add(message, "dropouts", integer_argument((double)report.dropouts));
    add(message, "lost", integer_argument((double)network_lost_count(network)));
    add(message, "refused", integer_argument((double)network->refused_count));
    add(message, "unsent", integer_argument((double)network->unsent_count));
    add(message, "late", integer_argument((double)report.late_batches));
    add(message, "underruns", integer_argument((double)report.underruns));
    add(message, "gaps", integer_argument((double)report.gaps));
}

static void add_activities(Message *message, const ControlState *control)
{
    add(message, "recording", integer_argument((double)recorder_running_count(&control->recorder)));
    add(message, "score", text_argument(score_state(control)));
    add(message, "clients", integer_argument((double)control->replies.network->connection_count));
    add(message, "subscribers", integer_argument((double)control->subscribers.count));
    add(message, "queued", integer_argument((double)control->schedule.count));
}

Message status_message(const ControlState *control)
{
    const Session *session = control->session;
    const JackStatus jack = jack_host_status(control->host);
    const EngineReport report = engine_report(session->engine);
    const EngineFormat *format = &session->format;

    Message message = {.address = "/status"};
    add(&message, "version", text_argument(RECINTO_VERSION));
    add(&message, "rate", integer_argument(jack.sample_rate));
    add(&message, "period", integer_argument(jack.period));
    add(&message, "sources", integer_argument((double)format->source_count));
    add(&message, "outputs", integer_argument((double)session->output_count));
    add(&message, "layout", text_argument(session->good_rig_config.venue.name));
    add(&message, "simd", text_argument(format->kernels->name));
    add(&message, "seconds", one_decimal_argument(session_seconds(session)));
    add(&message, "load", one_decimal_argument((double)jack.load_percent));
    add(&message, "xruns", integer_argument(jack.xruns));
    add(&message, "limiting", one_decimal_argument(20 * log10(1 / (double)report.limiter_gain)));
    add(&message, "rejected", integer_argument((double)control->replies.rejections.count));
    add(&message, "loading", integer_argument(control_state_is_loading(control) ? 1 : 0));
    add_drops(&message, control->replies.network, report);
    add_activities(&message, control);
    add(&message, "threads", integer_argument((double)thread_pool_size(format->pool)));
    add(&message, "first", integer_argument((double)format->outputs.first + 1));
    add(&message, "last",
        integer_argument((double)smaller(format->outputs.end, session->output_count)));
    add(&message, "jack", text_argument(jack.is_joined ? "joined" : "waiting"));
    add(&message, "rejoins", integer_argument(control->reconnector.count));
    return message;
}
