#include "daemon/control/rounds.h"

#include "base/clock.h"
#include "daemon/notify/pace.h"

static const double round_seconds = 0.05;
/* The clients' round begins with the subscribers', unless that is later than this. */
static const double longest_client_round_seconds = 0.06;

static void begin_rounds(Rounds *rounds, double now)
{
    /* New peaks wait for the subscribers, so that their meters miss none. */
    const bool is_due = !rounds->subscribers->is_in_round && now >= rounds->next_round;
    if (is_due) {
        rounds->next_round = now + round_seconds;
        gauges_take_peaks(rounds->gauges);
        subscribers_begin_round(rounds->subscribers);
    }
    if (is_due || now >= rounds->next_client_round) {
        rounds->next_client_round = now + longest_client_round_seconds;
        rounds->has_client_news = true;
        clients_begin_round(rounds->clients);
    }
}

static bool has_news(const Rounds *rounds)
{
    return rounds->subscribers->is_in_round || rounds->has_client_news;
}

double rounds_tend(Rounds *rounds)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    begin_rounds(rounds, now);
    if (has_news(rounds) && now >= rounds->next_burst) {
        rounds->next_burst = now + burst_seconds;
        subscribers_send_burst(rounds->subscribers);
        rounds->has_client_news = rounds->has_client_news && clients_send_burst(rounds->clients);
    }
    if (has_news(rounds)) {
        return rounds->next_burst - now;
    }
    const bool has_audience = rounds->subscribers->count > 0 || rounds->clients->count > 0;
    return has_audience ? rounds->next_round - now : HUGE_VAL;
}
