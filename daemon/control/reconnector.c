#include "daemon/control/reconnector.h"

#include "base/log.h"
#include "base/os/clock.h"
#include "daemon/control/rate_change.h"

static const double retry_seconds = 0.2;
/* A server that refuses the client is tried less often. Each try changes the server's graph, which
 * can be audible in its other clients. */
static const double refused_retry_seconds = 2;

static bool has_new_rate(const ControlState *control)
{
    return jack_host_sample_rate(control->host) != control->reconnector.server_rate;
}

static void follow_rate(ControlState *control)
{
    const unsigned sample_rate = jack_host_sample_rate(control->host);
    control->reconnector.server_rate = sample_rate;
    if (sample_rate != control->session->format.sample_rate) {
        jack_host_detach_engine(control->host);
        rate_change(control, sample_rate);
    }
}

static void follow_rate_while_playing(ControlState *control)
{
    jack_host_fade_out(control->host);
    follow_rate(control);
    const Session *session = control->session;
    Error error;
    if (!jack_host_provide_ports(control->host, &session->good_rig_config, session->output_count,
                                 &error)) {
        log_line("%s", error.text);
    }
    jack_host_attach_engine(control->host);
}

static JoinResult join(ControlState *control, Error *error)
{
    const JoinResult result = jack_host_join(control->host, error);
    if (result != JOINED) {
        return result;
    }
    follow_rate(control);
    return jack_host_start(control->host, error) ? JOINED : REFUSED;
}

static void try_to_join(ControlState *control)
{
    Reconnector *reconnector = &control->reconnector;
    const bool is_first = !jack_host_has_begun(control->host);
    Error error = {""};
    const JoinResult result = join(control, &error);
    if (result == JOINED) {
        const JackStatus status = jack_host_status(control->host);
        log_line("joined the JACK server at %u Hz, period %u", status.sample_rate, status.period);
        if (is_first) {
            jack_host_log_state(control->host);
        } else {
            reconnector->count++;
        }
    } else if (result == REFUSED && strcmp(error.text, reconnector->last_refusal.text) != 0) {
        log_line("%s", error.text);
    }
    reconnector->last_refusal = error;
    const double pause = result == REFUSED ? refused_retry_seconds : retry_seconds;
    reconnector->next_try = clock_seconds(CLOCK_MONOTONIC) + pause;
}

double reconnector_poll(ControlState *control)
{
    Reconnector *reconnector = &control->reconnector;
    if (jack_host_has_lost_server(control->host)) {
        log_line("the JACK server has stopped; waiting for it to come back");
        jack_host_leave(control->host);
    }
    if (!jack_host_has_begun(control->host)) {
        engine_apply_initial_changes(control->session->engine);
    }
    if (jack_host_may_join(control->host) &&
        clock_seconds(CLOCK_MONOTONIC) >= reconnector->next_try) {
        try_to_join(control);
    }
    if (!jack_host_is_joined(control->host)) {
        return retry_seconds / 2;
    }
    if (has_new_rate(control)) {
        follow_rate_while_playing(control);
    }
    return jack_host_poll(control->host);
}
