#include "daemon/control/rejoining.h"

#include "base/clock.h"
#include "base/log.h"
#include "daemon/control/rate_change.h"

static const double knocking_seconds = 0.2;
/* Each try at a server that refuses us changes its graph, which its other clients may hear. */
static const double refused_seconds = 2;

static bool has_new_rate(const Desk *desk)
{
    return jack_host_sample_rate(desk->host) != desk->rejoining.followed_rate;
}

static void follow_rate(Desk *desk)
{
    const unsigned sample_rate = jack_host_sample_rate(desk->host);
    desk->rejoining.followed_rate = sample_rate;
    if (sample_rate != desk->session->format.sample_rate) {
        jack_host_recall_engine(desk->host);
        rate_change(desk, sample_rate);
    }
}

static void follow_rate_while_playing(Desk *desk)
{
    jack_host_fade_out(desk->host);
    follow_rate(desk);
    const Session *session = desk->session;
    Error error;
    if (!jack_host_provide(desk->host, &session->good_rig_config, session->output_count, &error)) {
        log_line("%s", error.text);
    }
    jack_host_lend_engine(desk->host);
}

static Joining join(Desk *desk, Error *error)
{
    const Joining joining = jack_host_join(desk->host, error);
    if (joining != JOINED) {
        return joining;
    }
    follow_rate(desk);
    return jack_host_start(desk->host, error) ? JOINED : REFUSED;
}

static void try_to_join(Desk *desk)
{
    Rejoining *rejoining = &desk->rejoining;
    const bool is_first = !jack_host_has_begun(desk->host);
    Error error = {""};
    const Joining joining = join(desk, &error);
    if (joining == JOINED) {
        const JackStatus status = jack_host_status(desk->host);
        log_line("joined the JACK server at %u Hz, period %u", status.sample_rate, status.period);
        if (is_first) {
            jack_host_announce(desk->host);
        } else {
            rejoining->count++;
        }
    } else if (joining == REFUSED && strcmp(error.text, rejoining->last_refusal.text) != 0) {
        log_line("%s", error.text);
    }
    rejoining->last_refusal = error;
    const double pause = joining == REFUSED ? refused_seconds : knocking_seconds;
    rejoining->next_try = clock_seconds(CLOCK_MONOTONIC) + pause;
}

double rejoining_tend(Desk *desk)
{
    Rejoining *rejoining = &desk->rejoining;
    if (jack_host_has_lost_server(desk->host)) {
        log_line("the JACK server has stopped; waiting for it to come back");
        jack_host_withdraw(desk->host);
    }
    if (!jack_host_has_begun(desk->host)) {
        engine_apply_initial_changes(desk->session->engine);
    }
    if (jack_host_may_join(desk->host) && clock_seconds(CLOCK_MONOTONIC) >= rejoining->next_try) {
        try_to_join(desk);
    }
    if (!jack_host_is_joined(desk->host)) {
        return knocking_seconds / 2;
    }
    if (has_new_rate(desk)) {
        follow_rate_while_playing(desk);
    }
    return jack_host_tend(desk->host);
}
