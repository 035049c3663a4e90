#include "config/plan.h"

#include <string.h>

#include "base/text.h"
#include "dsp/head.h"
#include "dsp/reverb/convolution.h"
#include "sound/response_file.h"

/* Nearer to the centre than this, in metres, a loudspeaker has no direction. */
static const double least_distance = 0.01;

static void undo_reverb(ReverbPlan *reverb, const ReverbPlan *failed, const ReverbPlan *good)
{
    if (reverb->type == failed->type) {
        reverb->type = good->type;
    }
    if (reverb->format == failed->format) {
        reverb->format = good->format;
    }
    if (reverb->file_changes == failed->file_changes) {
        text_copy(reverb->file, sizeof reverb->file, good->file);
        reverb->file_origin = good->file_origin;
        reverb->file_changes = good->file_changes;
    }
}

void plan_undo(Plan *plan, const Plan *failed, const Plan *good)
{
    if (plan->venue_changes == failed->venue_changes) {
        plan->venue = good->venue;
        plan->venue_changes = good->venue_changes;
    }
    if (plan->hrtf_changes == failed->hrtf_changes) {
        text_copy(plan->hrtf, sizeof plan->hrtf, good->hrtf);
        plan->hrtf_origin = good->hrtf_origin;
        plan->hrtf_changes = good->hrtf_changes;
    }
    if (plan->equalisation == failed->equalisation) {
        plan->equalisation = good->equalisation;
    }
    undo_reverb(&plan->reverb, &failed->reverb, &good->reverb);
}

bool plan_read_response(const Plan *plan, const Audience *audience, unsigned sample_rate,
                        Response *response, Error *error)
{
    const ReverbPlan *reverb = &plan->reverb;
    const bool is_read =
        response_read(response, reverb->file, (ResponseFormat)reverb->format, sample_rate, error) &&
        (reverb->type != REVERB_CONVOLUTION || convolution_accepts(response, audience, error) ||
         FAIL_AT(error, "%s", reverb->file));
    return is_read || fail_from(&reverb->file_origin, error);
}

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

/* The one to blame is the one that has been moved off its own number. */
static bool fail_with_shared_output(const Venue *venue, size_t first, size_t second, Error *error)
{
    const double output = venue->speakers[second - 1].output;
    error_set(error, "speakers %zu and %zu are both on output %g; expected an output each", first,
              second, output);
    return fail_from(&venue->speakers[(output == (double)second ? first : second) - 1].origin,
                     error);
}

static bool check_position(const Speaker *speaker, size_t number, Error *error)
{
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
    size_t users[MAX_OUTPUTS] = {0}; /* the number of the speaker on each output */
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
        if (!check_position(speaker, i + 1, error)) {
            return fail_from(last_origin, error);
        }
        const uint32_t output = (uint32_t)speaker->output - 1;
        if (users[output] != 0) {
            return fail_with_shared_output(venue, users[output], i + 1, error);
        }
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
    /* So that a show can be tried on headphones by changing its layout line alone. */
    layout->output_count = venue->is_headphones ? EAR_COUNT : layout->output_count;
    return true;
}
