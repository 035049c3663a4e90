/* The small readers under the others: encodings, words, numbers and subnets. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/text_file.h"
#include "osc/subnet.h"
#include "osc/words.h"
#include "tests/fuzz/support/harness.h"

static void try_file(Input input)
{
    char path[TEXT_SIZE];
    fuzz_write_file("text", input, path);
    Error error = {0};
    char *text = text_file_read(path, 1, &error);
    if (is_accepted(text != NULL, &error)) {
        REQUIRE(text_is_utf8(text) && strchr(text, '\r') == NULL);
    }
    free(text);
}

static void require_same_when_printed(const Message *message)
{
    char *line = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&line, &size);
    REQUIRE(stream != NULL);
    words_print(stream, message);
    fclose(stream);
    REQUIRE(text_is_utf8(line) && strchr(line, '\n') == line + size - 1);
    Message again;
    Error error;
    REQUIRE(words_to_message(line, &again, &error));
    REQUIRE(strcmp(again.address, message->address) == 0 && again.count == message->count);
    for (size_t i = 0; i < message->count; i++) {
        REQUIRE(strcmp(again.arguments[i].text, message->arguments[i].text) == 0);
    }
    free(line);
}

/* No longer text is ever printed. */
static void try_words(const char *text)
{
    char line[TEXT_SIZE];
    text_copy(line, sizeof line, text);
    Message message;
    Error error = {0};
    if (is_accepted(words_to_message(line, &message, &error), &error)) {
        require_same_when_printed(&message);
    }
}

static void try_number(const char *text)
{
    double number = 0;
    if (text_to_number(text, &number) && isfinite(number)) {
        char written[NUMBER_TEXT_SIZE];
        double again = 0;
        text_from_number(written, number);
        REQUIRE(text_to_number(written, &again) && again == number);
    }
}

static void try_subnet(const char *text)
{
    Subnet subnet;
    Error error = {0};
    if (is_accepted(subnet_read(&subnet, text, &error), &error)) {
        const Endpoint own = {.version6 = {.sin6_family = AF_INET6, .sin6_addr = subnet.address}};
        Endpoint opposite = own;
        opposite.version6.sin6_addr.s6_addr[0] ^= UINT8_MAX;
        REQUIRE(subnet_holds(&subnet, &own));
        REQUIRE(subnet_holds(&subnet, &opposite) == (subnet.prefix_bits == 0));
    }
}

bool fuzz(Input input)
{
    try_file(input);
    try_words(input.bytes);
    try_number(input.bytes);
    try_subnet(input.bytes);
    return true;
}
