/* Describes a parameter's arguments in words, for error messages and the reference page. */
#include "config/params/value.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

PRINTF_LIKE(2) static void append(char *text, const char *format, ...)
{
    const size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, TEXT_SIZE - length, format, arguments);
    va_end(arguments);
}

static void describe_range(const Range *range, char *text)
{
    if (range->wraps) {
        append(text, "%s", range->unit);
    } else {
        append(text, "%g to %g%s%s", range->lowest, range->highest, range->unit[0] ? " " : "",
               range->unit);
    }
}

static void describe_numbers(const Parameter *parameter, char *text)
{
    const size_t count = parameter_number_count(parameter);
    if (count == 1) {
        describe_range(parameter->ranges[0], text);
        return;
    }
    if (parameter_has(parameter, BROADCASTS)) {
        describe_range(parameter->ranges[0], text);
        append(text, ": one value, or");
        for (size_t i = 0; i < count; i++) {
            append(text, " %s", parameter->ranges[i]->name);
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        append(text, "%s%s (", i == 0 ? "" : ", ", parameter->ranges[i]->name);
        describe_range(parameter->ranges[i], text);
        append(text, ")");
    }
}

void value_describe(const Parameter *parameter, char *text)
{
    text[0] = '\0';
    if (parameter->usage != NULL) {
        append(text, "%s", parameter->usage);
        return;
    }
    switch (parameter->type) {
    case TYPE_NUMBERS:
    case TYPE_INTEGER:
        describe_numbers(parameter, text);
        if (parameter->max_items > 0) {
            append(text, ": up to %zu values, or %s", parameter->max_items, EMPTY_LIST_WORD);
        }
        break;
    case TYPE_SWITCH:
        append(text, "0 or 1");
        break;
    case TYPE_CHOICE:
        for (const char *const *choice = parameter->choices; *choice != NULL; choice++) {
            const char *separator = choice[1] == NULL ? " or " : ", ";
            append(text, "%s%s", choice == parameter->choices ? "" : separator, *choice);
        }
        break;
    case TYPE_TEXT:
        if (parameter_number_count(parameter) > 0) {
            describe_numbers(parameter, text);
            append(text, ", then ");
        }
        append(text, "text");
        break;
    case TYPE_COMMAND:
        append(text, "no arguments");
        break;
    }
}
