/* Parses a message's arguments into a value that is finite and in range. */
#include "config/params/value.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "dsp/core/geometry.h"

static const Range glide_time = {"glide time", "s", 0, LONGEST_GLIDE_SECONDS, false};

static const char *const words_for_off[] = {"false", "off", "no", NULL};
static const char *const words_for_on[] = {"true", "on", "yes", NULL};

static bool fail_with_expected(const Parameter *parameter, Error *error)
{
    char expected[TEXT_SIZE];
    value_describe(parameter, expected);
    error_append(error, "; expected %s", expected);
    return false;
}

static bool find_word(const char *const *words, const char *word, size_t *index)
{
    for (*index = 0; words[*index] != NULL; ++*index) {
        if (strcasecmp(words[*index], word) == 0) {
            return true;
        }
    }
    return false;
}

static bool fit_to_range(double *number, const Range *range, Provenance provenance, Error *error)
{
    const double fitted =
        range->wraps ? wrap_degrees(*number) : clamp(*number, range->lowest, range->highest);
    if (fitted != *number && !range->wraps && provenance != FROM_NETWORK) {
        return FAIL(error, "%g is out of range", *number);
    }
    *number = fitted;
    return true;
}

static bool parse_number(double *number, const Parameter *parameter, size_t position,
                         const Argument *argument, Provenance provenance, Error *error)
{
    if (parameter->type == TYPE_SWITCH && argument->type == ARGUMENT_TEXT) {
        size_t index = 0;
        *number = find_word(words_for_on, argument->text, &index) ? 1 : 0;
        if (*number == 1 || find_word(words_for_off, argument->text, &index)) {
            return true;
        }
    }
    if (!argument_as_number(argument, number, error) ||
        !fit_to_range(number, parameter->ranges[position], provenance, error)) {
        return false;
    }
    if (parameter->type != TYPE_NUMBERS && *number != round(*number)) {
        if (provenance != FROM_NETWORK) {
            return FAIL(error, "%g is not a whole number", *number);
        }
        *number = round(*number);
    }
    return true;
}

static bool parse_glide(Value *value, const Argument *argument, Provenance provenance, Error *error)
{
    value->has_glide = true;
    if (argument_as_number(argument, &value->glide_seconds, error) &&
        fit_to_range(&value->glide_seconds, &glide_time, provenance, error)) {
        return true;
    }
    error_append(error, "; expected a glide time of 0 to %g s", glide_time.highest);
    return false;
}

static bool fail_with_count(const Parameter *parameter, const Message *message, Error *error)
{
    error_set(error, "got %zu value%s", message->count, message->count == 1 ? "" : "s");
    return fail_with_expected(parameter, error);
}

/* Shows, layout files and cues only declare values, so they have no glide times and no commands. In
 * them, a mistake such as [1,5, 2, 3] must not be read as three numbers and a glide time. */
static bool is_declarative(Provenance provenance)
{
    return provenance == FROM_SHOW || provenance == FROM_LAYOUT_FILE || provenance == FROM_CUE;
}

/* A console's button sends a number with the address. The number is 0 on release, and any other
 * value on a press. */
static bool parse_command(Value *value, const Parameter *parameter, const Message *message,
                          Provenance provenance, Error *error)
{
    if (message->count > (is_declarative(provenance) ? 0 : 1)) {
        return fail_with_count(parameter, message, error);
    }
    double number = 1;
    if (message->count == 1 && !argument_as_number(&message->arguments[0], &number, error)) {
        return fail_with_expected(parameter, error);
    }
    value->is_release = number == 0;
    return true;
}

static bool may_glide(const Parameter *parameter, Provenance provenance)
{
    return parameter_has(parameter, GLIDES) && !is_declarative(provenance);
}

static bool parse_numbers(Value *value, const Parameter *parameter, const Message *message,
                          Provenance provenance, Error *error)
{
    const size_t full_count = parameter_number_count(parameter);
    const bool is_broadcast = parameter_has(parameter, BROADCASTS) && message->count < full_count;
    const size_t count = is_broadcast ? 1 : full_count;
    if (message->count != count &&
        !(may_glide(parameter, provenance) && message->count == count + 1)) {
        return fail_with_count(parameter, message, error);
    }
    for (size_t i = 0; i < full_count; i++) {
        if (!parse_number(&value->numbers[i], parameter, i, &message->arguments[i % count],
                          provenance, error)) {
            return fail_with_expected(parameter, error);
        }
    }
    return message->count == count ||
           parse_glide(value, &message->arguments[count], provenance, error);
}

static bool parse_word(double *number, const Parameter *parameter, const Argument *argument,
                       Error *error)
{
    char digits[NUMBER_TEXT_SIZE];
    const char *word = argument_as_text(argument, digits);
    size_t index = 0;
    if (!find_word(parameter->choices, word, &index)) {
        return FAIL(error, "there is no '%.60s'", word);
    }
    *number = (double)index;
    return true;
}

static bool parse_choice(Value *value, const Parameter *parameter, const Message *message,
                         Provenance provenance, Error *error)
{
    if (message->count != 1 && !(may_glide(parameter, provenance) && message->count == 2)) {
        return fail_with_count(parameter, message, error);
    }
    if (!parse_word(value->numbers, parameter, message->arguments, error)) {
        return fail_with_expected(parameter, error);
    }
    return message->count == 1 || parse_glide(value, &message->arguments[1], provenance, error);
}

static bool is_word(const Argument *argument, const char *word)
{
    return argument->type == ARGUMENT_TEXT && strcasecmp(argument->text, word) == 0;
}

/* Returns how many arguments at the end of the message give a glide time. */
static size_t count_glide_arguments(const Message *message, size_t stride, bool is_empty)
{
    if (message->count > 2 && is_word(&message->arguments[message->count - 2], GLIDE_WORD)) {
        return 2;
    }
    const bool has_one_extra =
        is_empty ? message->count == 2 : message->count > 1 && message->count % stride == 1;
    return has_one_extra ? 1 : 0;
}

static bool parse_list(Value *value, const Parameter *parameter, const Message *message,
                       Provenance provenance, Error *error)
{
    const size_t stride = larger(1, parameter_number_count(parameter));
    const bool is_empty = message->count > 0 && (is_word(message->arguments, EMPTY_LIST_WORD) ||
                                                 is_word(message->arguments, ""));
    const size_t end =
        message->count -
        (may_glide(parameter, provenance) ? count_glide_arguments(message, stride, is_empty) : 0);
    if ((is_empty ? end != 1 : end % stride != 0) || end > stride * parameter->max_items ||
        (end == 0 && !is_declarative(provenance))) {
        return fail_with_count(parameter, message, error);
    }
    value->count = is_empty ? 0 : end;
    /* Integers in a list are never clamped, because a clamped number would name a different
     * source. */
    const Provenance strictness = parameter->type == TYPE_INTEGER ? FROM_SHOW : provenance;
    for (size_t i = 0; i < value->count; i++) {
        const Argument *argument = &message->arguments[i];
        double *number = &value->numbers[i];
        if (parameter->type == TYPE_CHOICE
                ? !parse_word(number, parameter, argument, error)
                : !parse_number(number, parameter, i % stride, argument, strictness, error)) {
            return fail_with_expected(parameter, error);
        }
    }
    return end == message->count ||
           parse_glide(value, &message->arguments[message->count - 1], provenance, error);
}

static bool ends_in_glide(const Parameter *parameter, const Message *message)
{
    if (!parameter_has(parameter, GLIDES) || message->count < 2) {
        return false;
    }
    const Argument *last = &message->arguments[message->count - 1];
    double number = 0;
    return last->type != ARGUMENT_TEXT || text_to_number(last->text, &number);
}

/* Pure Data (Pd) has no quotes, and sends "first violin" as two words. This function joins the
 * words again. */
static bool parse_text(Value *value, const Parameter *parameter, const Message *message,
                       Provenance provenance, Error *error)
{
    const size_t first = parameter_number_count(parameter);
    if (message->count <= first) {
        return fail_with_count(parameter, message, error);
    }
    if (first > 0 &&
        !parse_number(value->numbers, parameter, 0, message->arguments, provenance, error)) {
        return fail_with_expected(parameter, error);
    }
    const size_t end = message->count - (ends_in_glide(parameter, message) ? 1 : 0);
    if (end < message->count && !parse_glide(value, &message->arguments[end], provenance, error)) {
        return false;
    }
    for (size_t i = first; i < end; i++) {
        char number[NUMBER_TEXT_SIZE];
        const char *word = argument_as_text(&message->arguments[i], number);
        const size_t length = strlen(value->text);
        if (length + 1 + strlen(word) >= TEXT_SIZE) {
            return FAIL(error, "the text is too long; expected under %d bytes", TEXT_SIZE - 1);
        }
        snprintf(value->text + length, TEXT_SIZE - length, "%s%s", i == first ? "" : " ", word);
    }
    return text_is_utf8(value->text) || FAIL(error, "the text is not UTF-8");
}

bool value_parse(Value *value, const Parameter *parameter, const Message *message,
                 Provenance provenance, Error *error)
{
    memset(value->numbers, 0, MAX_RANGES * sizeof(double));
    value->count = 0;
    value->is_release = false;
    value->has_glide = false;
    value->glide_seconds = 0;
    value->text[0] = '\0';
    if (parameter_has(parameter, IS_COMMAND) && is_declarative(provenance)) {
        return FAIL(error, "this is a command; a show or a cue can only set parameters");
    }
    if (parameter_has(parameter, ARGUMENTS_OPTIONAL) && message->count == 0) {
        return true;
    }
    if (parameter->max_items > 0) {
        return parse_list(value, parameter, message, provenance, error);
    }
    switch (parameter->type) {
    case TYPE_CHOICE:
        return parse_choice(value, parameter, message, provenance, error);
    case TYPE_TEXT:
        return parse_text(value, parameter, message, provenance, error);
    case TYPE_COMMAND:
        return parse_command(value, parameter, message, provenance, error);
    default:
        return parse_numbers(value, parameter, message, provenance, error);
    }
}
