/* A message is an OSC address with arguments. It comes from the network, a file or the command
 * line, and it does not own any of its strings. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum {
    MAX_ARGUMENTS = 260,
    /* This holds the longest address with its terminator. */
    ADDRESS_SIZE = 256,
};

typedef enum {
    ARGUMENT_INTEGER, /* True, false and an RGBA colour also become integers. */
    ARGUMENT_FLOAT,   /* This has 32 bits in a packet. */
    ARGUMENT_DOUBLE,
    ARGUMENT_TEXT,
} ArgumentType;

typedef struct {
    ArgumentType type;
    double number;
    const char *text;
} Argument;

typedef struct {
    const char *address;
    Argument arguments[MAX_ARGUMENTS];
    size_t count;
} Message;

/* Returns false if the message is full. */
bool message_add(Message *message, Argument argument);

static inline Argument text_argument(const char *text)
{
    return (Argument){.type = ARGUMENT_TEXT, .text = text};
}

static inline Argument number_argument(ArgumentType type, double number)
{
    return (Argument){.type = type, .number = number};
}

static inline Argument integer_argument(double number)
{
    return number_argument(ARGUMENT_INTEGER, fmin(number, INT32_MAX));
}

/* Adding zero turns -0 into 0. */
static inline Argument one_decimal_argument(double number)
{
    return number_argument(ARGUMENT_FLOAT, round(10 * number) / 10 + 0.0);
}

/* Returns the number after `name` in a message whose arguments are pairs of a name and a value,
 * such as /status. Returns 0 if the name is not there. */
double message_number_named(const Message *message, const char *name);

/* Returns whether the message has exactly one argument, a number, as a console's button sends. The
 * number is 0 when the button is released. */
static inline bool message_is_button(const Message *message, bool *is_release)
{
    const bool is_button = message->count == 1 && message->arguments[0].type != ARGUMENT_TEXT;
    *is_release = is_button && message->arguments[0].number == 0;
    return is_button;
}

/* Converts the argument to a number, also if it is text. NaN and infinity are errors. */
bool argument_as_number(const Argument *argument, double *number, Error *error);

/* Returns the argument as text. A number is written into `buffer`, which must hold NUMBER_TEXT_SIZE
 * bytes. */
const char *argument_as_text(const Argument *argument, char *buffer);
