#include "osc/message.h"

#include "base/text.h"

bool message_add(Message *message, Argument argument)
{
    if (message->count == MAX_ARGUMENTS) {
        return false;
    }
    message->arguments[message->count++] = argument;
    return true;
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
