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

Message status_message(const Session *session, const JackHost *host, unsigned long rejected_count)
{
    const JackStatus jack = jack_host_status(host);
    const EngineReport report = engine_report(session->engine);
    const Format *format = &session->format;
    const bool is_loading = session_is_loading(session);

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
    add(&message, "rejected", whole((double)rejected_count));
    add(&message, "loading", whole(is_loading ? 1 : 0));
    add(&message, "dropouts", whole((double)report.dropouts));
    return message;
}
