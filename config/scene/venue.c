#include "config/scene/venue.h"

#include <string.h>

#include "base/text.h"
#include "dsp/binaural/hrtf_set.h"

void venue_clear(Venue *venue, const char *name)
{
    memset(venue, 0, sizeof *venue);
    text_copy(venue->name, sizeof venue->name, name);
    for (size_t i = 0; i < LAYOUT_DEFAULT_COUNT; i++) {
        venue->layout_default[i] = (double)NAN;
    }
}

void venue_set_origin(Venue *venue, Origin origin)
{
    venue->origin = origin;
    venue->decoder_origin = origin;
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        venue->speakers[i].origin = origin;
    }
}

VenueSpeaker *venue_speaker(Venue *venue, size_t index)
{
    VenueSpeaker *speaker = &venue->speakers[index];
    if (!speaker->exists) {
        *speaker = (VenueSpeaker){.exists = true, .output = (double)(index + 1), .is_enabled = 1};
    }
    return speaker;
}

/* The error names the origin of the loudspeaker whose output differs from its own number. `first`
 * and `second` count from 1. */
static bool fail_with_shared_output(const Venue *venue, size_t first, size_t second, Error *error)
{
    const double output = venue->speakers[second - 1].output;
    error_set(error, "speakers %zu and %zu are both on output %g; expected an output each", first,
              second, output);
    return fail_from(&venue->speakers[(output == (double)second ? first : second) - 1].origin,
                     error);
}

static bool check_position(const VenueSpeaker *speaker, size_t number, Error *error)
{
    if (speaker->is_sub != 0 && speaker_is_real(speaker)) {
        return true;
    }
    if (!speaker->is_placed) {
        return FAIL(error,
                    "speaker %zu has no position; give it aed or xyz, or name a layout that has it",
                    number);
    }
    if (!is_off_centre(vector_length(position_vector(&speaker->position)))) {
        return FAIL(error, "speaker %zu is at the centre; expected a distance of %g m or more",
                    number, MIN_SPEAKER_DISTANCE);
    }
    return true;
}

static bool add_imaginary(Layout *layout, const VenueSpeaker *speaker, Error *error)
{
    if (layout->imaginary_count == MAX_IMAGINARY) {
        error_set(error, "more than %d imaginary speakers", MAX_IMAGINARY);
        return fail_from(&speaker->origin, error);
    }
    layout->imaginary[layout->imaginary_count++] = position_vector(&speaker->position);
    return true;
}

static bool add_real(Layout *layout, const Venue *venue, size_t index, Error *error)
{
    const VenueSpeaker *speaker = &venue->speakers[index];
    const uint32_t output = (uint32_t)speaker->output - 1;
    for (size_t i = 0; i < layout->count; i++) {
        if (layout->speakers[i].output == output) {
            return fail_with_shared_output(venue, layout->speakers[i].number + 1, index + 1, error);
        }
    }
    Loudspeaker *added = &layout->speakers[layout->count++];
    *added = (Loudspeaker){
        .position = position_vector(&speaker->position),
        .output = output,
        .is_sub = speaker->is_sub != 0,
        .is_disabled = speaker->is_enabled == 0,
        .number = (uint32_t)index,
        .identity = speaker->identity,
        .high_pass_hz = speaker->high_pass_hz,
    };
    memcpy(added->trims, speaker->trims, sizeof added->trims);
    layout->output_count = larger(layout->output_count, output + 1);
    return true;
}

size_t venue_output_count(const Venue *venue)
{
    size_t count = 0;
    for (const VenueSpeaker *each = venue->speakers; each < venue->speakers + MAX_OUTPUTS; each++) {
        count = speaker_is_real(each) ? larger(count, (size_t)each->output) : count;
    }
    return venue->is_headphones ? EAR_COUNT : count;
}

bool venue_to_layout(const Venue *venue, Layout *layout, Error *error)
{
    const Origin *last_origin = &venue->origin;
    layout->count = 0;
    layout->output_count = 0;
    layout->imaginary_count = 0;
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const VenueSpeaker *speaker = &venue->speakers[i];
        if (!speaker->exists) {
            continue;
        }
        last_origin = &speaker->origin;
        if (!check_position(speaker, i + 1, error)) {
            return fail_from(last_origin, error);
        }
        if (speaker_is_real(speaker) ? !add_real(layout, venue, i, error)
                                     : !add_imaginary(layout, speaker, error)) {
            return false;
        }
    }
    if (layout_count(layout, loudspeaker_is_main) == 0) {
        error_set(error, "expected at least one speaker that is real, enabled and not a sub");
        return fail_from(last_origin, error);
    }
    /* Headphones always have two outputs, so that a show can be tried on them by changing only its
     * layout line. */
    layout->output_count = venue->is_headphones ? EAR_COUNT : layout->output_count;
    return true;
}

static bool has_same_position(const VenueSpeaker *first, const VenueSpeaker *second)
{
    const Vector apart =
        vector_subtract(position_vector(&first->position), position_vector(&second->position));
    return speaker_is_real(first) == speaker_is_real(second) && first->output == second->output &&
           first->is_sub == second->is_sub && vector_length(apart) < NEGLIGIBLE;
}

bool venue_has_same_positions(const Venue *first, const Venue *second)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        if (!has_same_position(&first->speakers[i], &second->speakers[i])) {
            return false;
        }
    }
    return first->is_headphones == second->is_headphones;
}

bool venue_has_same_speakers(const Venue *first, const Venue *second)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        if (first->speakers[i].exists != second->speakers[i].exists) {
            return false;
        }
    }
    return strcmp(first->name, second->name) == 0;
}

void venue_copy_trims(Venue *to, const Venue *from)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        if (to->speakers[i].identity == from->speakers[i].identity) {
            memcpy(to->speakers[i].trims, from->speakers[i].trims, sizeof to->speakers[i].trims);
        }
    }
}
