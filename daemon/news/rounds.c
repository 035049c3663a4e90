#include "daemon/news/rounds.h"

#include "base/clock.h"
#include "daemon/news/pace.h"

static const double round_seconds = 0.05;

double rounds_tend(Rounds *rounds)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    if (!rounds->is_in_round && now >= rounds->next_round) {
        rounds->next_round = now + round_seconds;
        rounds->is_in_round = true;
        gauges_take_peaks(rounds->gauges);
        subscribers_begin_round(rounds->subscribers);
        clients_begin_round(rounds->clients);
    }
    if (rounds->is_in_round && now >= rounds->next_burst) {
        rounds->next_burst = now + burst_seconds;
        rounds->is_in_round = subscribers_send_burst(rounds->subscribers);
        rounds->is_in_round |= clients_send_burst(rounds->clients);
    }
    if (rounds->is_in_round) {
        return rounds->next_burst - now;
    }
    const bool has_audience = rounds->subscribers->count > 0 || rounds->clients->count > 0;
    return has_audience ? rounds->next_round - now : HUGE_VAL;
}
