#include "config/dialects/dialect.h"

#include <string.h>

#include "config/params/settings.h"

bool dialect_read_numbers(const Message *message, size_t first, double *numbers, size_t count,
                          const char *expected, Error *error)
{
    bool is_read = message->count == first + count ||
                   FAIL(error, "got %zu value%s", message->count, message->count == 1 ? "" : "s");
    for (size_t i = 0; i < count && is_read; i++) {
        is_read = argument_as_number(&message->arguments[first + i], &numbers[i], error);
    }
    if (!is_read) {
        error_append(error, "; expected %s", expected);
    }
    return is_read;
}

bool dialect_set_numbers(const Translation *translation, const char *address, size_t index,
                         const double *numbers, Error *error)
{
    const Parameter *parameter = parameter_named(address);
    Message message = {.address = address};
    for (size_t i = 0; i < parameter_number_count(parameter); i++) {
        const Range *range = parameter->ranges[i];
        const double number =
            range->wraps ? numbers[i] : clamp(numbers[i], range->lowest, range->highest);
        message_add(&message, number_argument(ARGUMENT_DOUBLE, number));
    }
    return translation->set((Target){parameter, index}, &message, translation->context, error);
}

bool dialect_set_text(const Translation *translation, const char *address, size_t index,
                      const char *text, Error *error)
{
    const Message message = {address, {text_argument(text)}, 1};
    return translation->set((Target){parameter_named(address), index}, &message,
                            translation->context, error);
}

void dialect_get_numbers(const Translation *translation, const char *address, size_t index,
                         double numbers[MAX_RANGES])
{
    const Target target = {parameter_named(address), index};
    Value value;
    settings_get(translation->scene, target, &value);
    memcpy(numbers, value.numbers, parameter_number_count(target.parameter) * sizeof(double));
}

bool dialect_missing_source(const Translation *translation, double number, Error *error)
{
    return translation->ignores_missing_source ||
           FAIL(error, "there is no source %.0f; expected 1 to %zu", number,
                translation->scene->source_count);
}
