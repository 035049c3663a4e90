/* A message, from the network, a file or the command line. It owns none of its text. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum {
    MAX_ARGUMENTS = 260,
    /* Room for the longest address, with its terminator. */
    ADDRESS_SIZE = 256,
};

typedef enum {
    ARGUMENT_INTEGER, /* also true, false and a colour */
    ARGUMENT_FLOAT,   /* 32 bits on the wire */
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

/* False if the message is full. */
bool message_add(Message *message, Argument argument);

static inline Argument text_argument(const char *text)
{
    return (Argument){.type = ARGUMENT_TEXT, .text = text};
}

static inline Argument number_argument(ArgumentType type, double number)
{
    return (Argument){.type = type, .number = number};
}

static inline Argument whole_argument(double number)
{
    return number_argument(ARGUMENT_INTEGER, fmin(number, INT32_MAX));
}

/* Adding zero turns -0 into 0. */
static inline Argument one_decimal_argument(double number)
{
    return number_argument(ARGUMENT_FLOAT, round(10 * number) / 10 + 0.0);
}

/* Of a message with names and values in turn, such as /status. 0 if it has no such name. */
double message_number_named(const Message *message, const char *name);

/* Whether it has one number and no more, as from a console's button: 0 on release. */
static inline bool message_is_button(const Message *message, bool *is_release)
{
    const bool is_button = message->count == 1 && message->arguments[0].type != ARGUMENT_TEXT;
    *is_release = is_button && message->arguments[0].number == 0;
    return is_button;
}

/* The argument as a number, which may be written as text. NaN and infinity are errors. */
bool argument_as_number(const Argument *argument, double *number, Error *error);

/* The argument as text. A number is written into `buffer`, of NUMBER_TEXT_SIZE. */
const char *argument_as_text(const Argument *argument, char *buffer);
