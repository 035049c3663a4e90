#include "config/plan.h"

#include <string.h>

#include "base/text.h"

/* Nearer to the centre than this, in metres, a loudspeaker has no direction. */
static const double least_distance = 0.01;

void venue_clear(Venue *venue, const char *name)
{
    memset(venue, 0, sizeof *venue);
    text_copy(venue->name, sizeof venue->name, name);
}

Speaker *venue_speaker(Venue *venue, size_t index)
{
    Speaker *speaker = &venue->speakers[index];
    if (!speaker->exists) {
        *speaker = (Speaker){.exists = true, .output = (double)(index + 1)};
    }
    return speaker;
}

/* `users` holds the number of the loudspeaker on each output so far, or 0. */
static bool check_speaker(const Speaker *speaker, size_t number, const size_t *users, Error *error)
{
    const size_t other = users[(size_t)speaker->output - 1];
    if (other != 0) {
        return FAIL(error, "speakers %zu and %zu are both on output %g; expected an output each",
                    other, number, speaker->output);
    }
    if (speaker->is_sub != 0) {
        return true;
    }
    if (!speaker->is_placed) {
        return FAIL(error,
                    "speaker %zu has no position; give it aed or xyz, or name a layout that has it",
                    number);
    }
    if (vector_length(position_vector(&speaker->position)) < least_distance) {
        return FAIL(error, "speaker %zu is at the centre; expected a distance of %g m or more",
                    number, least_distance);
    }
    return true;
}

bool venue_to_layout(const Venue *venue, Layout *layout, Error *error)
{
    size_t users[MAX_OUTPUTS] = {0};
    bool can_pan = false;
    const Origin *last_origin = &venue->origin;
    layout->count = 0;
    layout->output_count = 0;
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const Speaker *speaker = &venue->speakers[i];
        if (!speaker->exists) {
            continue;
        }
        last_origin = &speaker->origin;
        if (!check_speaker(speaker, i + 1, users, error)) {
            return fail_from(last_origin, error);
        }
        const uint32_t output = (uint32_t)speaker->output - 1;
        users[output] = i + 1;
        can_pan = can_pan || speaker->is_sub == 0;
        layout->output_count = output >= layout->output_count ? output + 1 : layout->output_count;
        layout->speakers[layout->count++] =
            (Loudspeaker){position_vector(&speaker->position), output, speaker->is_sub != 0};
    }
    if (!can_pan) {
        error_set(error, "expected at least one speaker that is not a sub");
        return fail_from(last_origin, error);
    }
    return true;
}
