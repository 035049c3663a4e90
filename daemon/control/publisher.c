#include "daemon/control/publisher.h"

#include "base/os/clock.h"
#include "daemon/notify/burst.h"

static const double round_seconds = 0.05;
/* The clients' round begins with the subscribers' round, but at most this long after the clients'
 * previous round. */
static const double longest_client_round_seconds = 0.06;

static void begin_rounds(Publisher *publisher, double now)
{
    /* New peaks are taken only when the subscribers are ready, so that their meters miss none. */
    const bool is_due = !publisher->subscribers->is_in_round && now >= publisher->next_round;
    if (is_due) {
        publisher->next_round = now + round_seconds;
        readings_take_peaks(publisher->readings);
        subscribers_begin_round(publisher->subscribers);
    }
    if (is_due || now >= publisher->next_client_round) {
        publisher->next_client_round = now + longest_client_round_seconds;
        publisher->has_client_updates = true;
        clients_begin_round(publisher->clients);
    }
}

static bool has_updates(const Publisher *publisher)
{
    return publisher->subscribers->is_in_round || publisher->has_client_updates;
}

double publisher_poll(Publisher *publisher)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    begin_rounds(publisher, now);
    if (has_updates(publisher) && now >= publisher->next_burst) {
        publisher->next_burst = now + burst_seconds;
        subscribers_send_burst(publisher->subscribers);
        publisher->has_client_updates =
            publisher->has_client_updates && clients_send_burst(publisher->clients);
    }
    if (has_updates(publisher)) {
        return publisher->next_burst - now;
    }
    const bool has_receivers = publisher->subscribers->count > 0 || publisher->clients->count > 0;
    return has_receivers ? publisher->next_round - now : HUGE_VAL;
}
