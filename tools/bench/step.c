#include "tools/bench/step.h"

#include <stdlib.h>

#include "base/clock.h"

enum {
    /* Two ticks. */
    RESTING_FRAMES = 256,
    /* Half of what the tape keeps. */
    LONGEST_STEP_FRAMES = 24000,
    /* Whole ticks and whole periods, so that every phase of both is as likely. */
    PHASE_FRAMES = 256,
};

static const double looking_seconds = 0.005;

static double level_at(const Tape *tape, uint64_t index)
{
    return (double)tape_at(tape, index)->outputs[0];
}

bool step_send(Step *step, const Tape *tape, const Link *link, const ShortPacket *packet,
               Error *error)
{
    clock_sleep(drand48() * PHASE_FRAMES / jack_get_sample_rate(tape_client(tape)));
    step->last_before = tape_length(tape) - 1;
    step->sent_seconds = tape_seconds();
    return link_send(link, packet, error);
}

static bool is_at_rest(const Tape *tape, uint64_t last)
{
    for (uint64_t index = last - RESTING_FRAMES; index < last; index++) {
        if (level_at(tape, index) != level_at(tape, last)) {
            return false;
        }
    }
    return true;
}

static void measure(Step *step, const Tape *tape, double before, double after)
{
    uint64_t index = step->last_before;
    while (level_at(tape, index) == before) {
        index++;
    }
    step->first_changed = index;
    const double middle = (before + after) / 2;
    while ((level_at(tape, index) < middle) == (before < middle)) {
        index++;
    }
    const double rise = level_at(tape, index) - level_at(tape, index - 1);
    step->half_way = (double)index - (level_at(tape, index) - middle) / rise;
}

bool step_follow(Step *step, const Tape *tape, Error *error)
{
    const double before = level_at(tape, step->last_before);
    while (tape_run(tape, looking_seconds, error)) {
        const uint64_t last = tape_length(tape) - 1;
        if (last - step->last_before > LONGEST_STEP_FRAMES) {
            return FAIL(error, "a change was not heard within half a second");
        }
        if (level_at(tape, last) != before && is_at_rest(tape, last)) {
            measure(step, tape, before, level_at(tape, last));
            return true;
        }
    }
    return false;
}
