/* Generates random messages from the parameter table. Changing bytes at random would take days to
 * find every address and the arguments that it needs. */
#pragma once

#include <stdio.h>

#include "osc/message.h"
#include "tests/fuzz/support/harness.h"

typedef struct {
    Message message;
    char address[ADDRESS_SIZE];
} RandomMessage;

/* Returns whether this mutation should add a random message, instead of being one of
 * libFuzzer's. */
bool random_message_is_due(unsigned seed);

void random_message_generate(RandomMessage *generated, unsigned seed);

typedef void LinePrinter(FILE *stream, const Message *message, unsigned seed);

/* This custom mutator for text sometimes appends a line with a random message. */
size_t mutate_lines(uint8_t *data, size_t size, size_t most, unsigned seed, LinePrinter *print);
