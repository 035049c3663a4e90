#include "config/formats/layout/draft.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/file_path.h"
#include "base/log.h"
#include "base/text.h"
#include "config/params/settings.h"

enum {
    /* This is enough for every loudspeaker. Without a limit, a file could cause a million
     * warnings. */
    MAX_WARNINGS = 2 * MAX_OUTPUTS
};

/* No real decoder comes near this gain, and sums of such gains cannot overflow. */
static const double largest_gain = 1000;

bool is_speaker_number(double number)
{
    return number >= 1 && number <= MAX_OUTPUTS && number == floor(number);
}

bool draft_has_speaker(const LayoutDraft *draft, double number)
{
    return is_speaker_number(number) &&
           draft->scene->rig_config.venue.speakers[(size_t)number - 1].exists;
}

bool draft_add_speaker(LayoutDraft *draft, double number)
{
    if (!is_speaker_number(number)) {
        return FAIL(draft->error, "there is no output %g; expected 1 to %d", number, MAX_OUTPUTS);
    }
    if (draft_has_speaker(draft, number)) {
        return FAIL(draft->error, "output %g is given twice; expected an output each", number);
    }
    draft->number = (size_t)number;
    draft->highest_number = larger(draft->highest_number, draft->number);
    return draft_set(draft, "out", number);
}

bool draft_add_next(LayoutDraft *draft)
{
    return draft_add_speaker(draft, (double)draft->highest_number + 1);
}

static bool apply(LayoutDraft *draft, const char *name, Message message)
{
    char address[ADDRESS_SIZE];
    char folder[TEXT_SIZE];
    snprintf(address, sizeof address, "/speaker/%zu/%s", draft->number, name);
    folder_of(draft->origin.file, folder);
    message.address = name[0] == '/' ? name : address;
    const MessageContext context = {FROM_LAYOUT_FILE, folder, .origin = draft->origin};
    return settings_apply(draft->scene, &message, &context, draft->error) ||
           FAIL_AT(draft->error, "%s", message.address);
}

static bool apply_numbers(LayoutDraft *draft, const char *name, const double *numbers, size_t count)
{
    Message message = {0};
    for (size_t i = 0; i < count; i++) {
        message_add(&message, number_argument(ARGUMENT_DOUBLE, numbers[i]));
    }
    return apply(draft, name, message);
}

bool draft_set(LayoutDraft *draft, const char *name, double value)
{
    return apply_numbers(draft, name, &value, 1);
}

bool draft_set_text(LayoutDraft *draft, const char *name, const char *text)
{
    Message message = {0};
    message_add(&message, text_argument(text));
    return apply(draft, name, message);
}

bool draft_set_aed(LayoutDraft *draft, Polar position)
{
    return apply_numbers(
        draft, "aed", (double[]){position.azimuth_deg, position.elevation_deg, position.distance},
        3);
}

bool draft_set_xyz(LayoutDraft *draft, Vector position)
{
    return apply_numbers(draft, "xyz", (double[]){position.x, position.y, position.z}, 3);
}

bool draft_read_number(LayoutDraft *draft, const char *what, const char *text, double *number)
{
    if (text == NULL) {
        return FAIL(draft->error, "%s is missing; expected a number", what);
    }
    return (text_to_number(text, number) && isfinite(*number)) ||
           FAIL(draft->error, "%s is '%.60s'; expected a number such as -22.5", what, text);
}

bool draft_store_gain(LayoutDraft *draft, size_t band, size_t row, size_t harmonic, double gain,
                      double scale)
{
    if (!(fabs(gain) <= largest_gain)) {
        return FAIL(draft->error, "the decoder has a gain of %g; expected up to %g", gain,
                    largest_gain);
    }
    draft->decoder->rows[band][row][harmonic] = (float)(gain * scale);
    return true;
}

void draft_warn(LayoutDraft *draft, const char *format, ...)
{
    if (draft->is_quiet) {
        return;
    }
    Error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.text, sizeof warning.text, format, arguments);
    va_end(arguments);
    fail_from(&draft->origin, &warning);
    draft->is_quiet = ++draft->warning_count == MAX_WARNINGS;
    log_line("warning: %s%s", warning.text, draft->is_quiet ? " (no more warnings are shown)" : "");
}
