#include "config/params/value.h"

#include <string.h>

size_t value_number_count(const Value *value, const Parameter *parameter)
{
    if (parameter->max_items > 0) {
        return value->count;
    }
    return parameter->type == TYPE_CHOICE ? 1 : parameter_number_count(parameter);
}

void value_to_message(const Value *value, const Parameter *parameter, Message *message)
{
    const ArgumentType type = parameter->type == TYPE_NUMBERS ? ARGUMENT_FLOAT : ARGUMENT_INTEGER;
    for (size_t i = 0; i < value_number_count(value, parameter); i++) {
        /* Adding zero turns -0 into 0. */
        message_add(message, parameter->type == TYPE_CHOICE
                                 ? text_argument(parameter->choices[(size_t)value->numbers[i]])
                                 : number_argument(type, value->numbers[i] + 0.0));
    }
    if (parameter->type == TYPE_TEXT) {
        message_add(message, text_argument(value->text));
    } else if (parameter->max_items > 0 && value->count == 0) {
        message_add(message, text_argument(EMPTY_LIST_WORD));
    }
}

void value_add_glide(const Value *value, const Parameter *parameter, Message *message)
{
    if (value->has_glide && parameter->max_items > 0) {
        message_add(message, text_argument(GLIDE_WORD));
    }
    if (value->has_glide) {
        message_add(message, number_argument(ARGUMENT_FLOAT, value->glide_seconds));
    }
}

bool value_equals(const Value *first, const Value *second, const Parameter *parameter)
{
    const size_t count = value_number_count(first, parameter);
    if (count != value_number_count(second, parameter) ||
        (parameter->type == TYPE_TEXT && strcmp(first->text, second->text) != 0)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (first->numbers[i] != second->numbers[i]) {
            return false;
        }
    }
    return true;
}

void value_make_path_relative(Value *value, const Parameter *parameter, const char *folder)
{
    if (parameter_has(parameter, NAMES_FILE)) {
        const char *name = file_name_relative_to(folder, value->text);
        memmove(value->text, name, strlen(name) + 1);
    }
}
