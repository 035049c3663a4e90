/* A message, from the network, a file or the command line. It owns none of its text. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
    MAX_ARGUMENTS = 32,
    /* Room for the longest address, with its terminator. */
    ADDRESS_SIZE = 256,
};

typedef enum {
    ARGUMENT_INTEGER, /* also true and false */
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

/* The argument as text. A number is written into `buffer`, of NUMBER_TEXT_SIZE. */
const char *argument_as_text(const Argument *argument, char *buffer);
