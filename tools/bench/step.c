#include "tools/bench/step.h"

#include <stdlib.h>

#include "base/os/clock.h"

enum {
    /* This is two ticks. */
    RESTING_FRAMES = 256,
    /* This is half of the second of sound that the probe keeps. */
    LONGEST_STEP_FRAMES = 24000,
    /* This is a whole number of ticks and of periods, so that every phase of both is equally
     * likely. */
    PHASE_FRAMES = 256,
};

static const double poll_seconds = 0.005;

static double level_at(const Probe *probe, uint64_t index)
{
    return (double)probe_at(probe, index)->outputs[0];
}

bool step_send(Step *step, const Probe *probe, const OscClient *client, const ShortPacket *packet,
               Error *error)
{
    clock_sleep(drand48() * PHASE_FRAMES / jack_get_sample_rate(probe_client(probe)));
    step->last_before = probe_length(probe) - 1;
    step->sent_seconds = probe_clock_seconds();
    return osc_client_send(client, packet, error);
}

static bool is_at_rest(const Probe *probe, uint64_t last)
{
    for (uint64_t index = last - RESTING_FRAMES; index < last; index++) {
        if (level_at(probe, index) != level_at(probe, last)) {
            return false;
        }
    }
    return true;
}

static void find_transition(Step *step, const Probe *probe, double before, double after)
{
    uint64_t index = step->last_before;
    while (level_at(probe, index) == before) {
        index++;
    }
    step->first_changed = index;
    const double middle = (before + after) / 2;
    while ((level_at(probe, index) < middle) == (before < middle)) {
        index++;
    }
    const double rise = level_at(probe, index) - level_at(probe, index - 1);
    step->half_way = (double)index - (level_at(probe, index) - middle) / rise;
}

bool step_measure(Step *step, const Probe *probe, Error *error)
{
    const double before = level_at(probe, step->last_before);
    while (probe_wait(probe, poll_seconds, error)) {
        const uint64_t last = probe_length(probe) - 1;
        if (last - step->last_before > LONGEST_STEP_FRAMES) {
            return FAIL(error, "a change was not heard within half a second");
        }
        if (level_at(probe, last) != before && is_at_rest(probe, last)) {
            find_transition(step, probe, before, level_at(probe, last));
            return true;
        }
    }
    return false;
}
