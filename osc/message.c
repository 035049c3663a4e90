#include "osc/message.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

bool message_add(Message *message, Argument argument)
{
    if (message->count == MAX_ARGUMENTS) {
        return false;
    }
    message->arguments[message->count++] = argument;
    return true;
}

double message_number_named(const Message *message, const char *name)
{
    for (size_t i = 0; i + 1 < message->count; i += 2) {
        const Argument *label = &message->arguments[i];
        if (label->type == ARGUMENT_TEXT && strcmp(label->text, name) == 0) {
            return message->arguments[i + 1].number;
        }
    }
    return 0;
}

bool argument_as_number(const Argument *argument, double *number, Error *error)
{
    *number = argument->number;
    if (argument->type == ARGUMENT_TEXT && !text_to_number(argument->text, number)) {
        const bool has_comma = strchr(argument->text, ',') != NULL;
        return FAIL(error, "'%.60s' is not a number%s", argument->text,
                    has_comma ? " (decimals take a point, not a comma)" : "");
    }
    return isfinite(*number) || FAIL(error, "NaN and infinity are not allowed");
}

const char *argument_as_text(const Argument *argument, char *buffer)
{
    if (argument->type == ARGUMENT_TEXT) {
        return argument->text;
    }
    if (argument->type == ARGUMENT_FLOAT) {
        text_from_float(buffer, (float)argument->number);
    } else {
        text_from_number(buffer, argument->number);
    }
    return buffer;
}
