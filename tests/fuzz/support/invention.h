/* Settings made up from the table of parameters. Changing bytes at random would take days to find
 * every address and the arguments that it wants. */
#pragma once

#include <stdio.h>

#include "osc/message.h"
#include "tests/fuzz/support/harness.h"

typedef struct {
    Message message;
    char address[ADDRESS_SIZE];
} RandomMessage;

/* Whether this mutation should be an invention, and not one of libFuzzer's. */
bool random_message_is_due(unsigned seed);

void random_message_generate(RandomMessage *generated, unsigned seed);

typedef void LinePrinter(FILE *stream, const Message *message, unsigned seed);

/* A custom mutator for text, which now and then adds a line at the end. */
size_t mutate_lines(uint8_t *data, size_t size, size_t most, unsigned seed, LinePrinter *print);
