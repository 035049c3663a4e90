/* Fuzzes the small parsers that the others use: encodings, words, numbers, edit distances and
 * subnets. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/text_distance.h"
#include "base/text_file.h"
#include "osc/subnet.h"
#include "osc/words.h"
#include "tests/fuzz/support/harness.h"

static void try_file(Input input)
{
    char file_path[TEXT_SIZE];
    fuzz_write_file("text", input, file_path);
    Error error = {0};
    char *text = text_file_read(file_path, 1, &error);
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

/* The text is cut to TEXT_SIZE, because the product never prints a longer text. */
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

static bool is_same_letter(char first, char second)
{
    return tolower((unsigned char)first) == tolower((unsigned char)second);
}

/* This reference computes the edit distance by filling in the whole table. */
static size_t reference_distance(const char *first, const char *second)
{
    const size_t rows = strnlen(first, LONGEST_SPELLING);
    const size_t columns = strnlen(second, LONGEST_SPELLING);
    static size_t cost[LONGEST_SPELLING + 1][LONGEST_SPELLING + 1];
    for (size_t i = 0; i <= LONGEST_SPELLING; i++) {
        cost[i][0] = i;
        cost[0][i] = i;
    }
    for (size_t i = 1; i <= rows; i++) {
        for (size_t j = 1; j <= columns; j++) {
            const size_t change = is_same_letter(first[i - 1], second[j - 1]) ? 0 : 1;
            const size_t gap = smaller(cost[i - 1][j], cost[i][j - 1]) + 1;
            cost[i][j] = smaller(cost[i - 1][j - 1] + change, gap);
            if (i > 1 && j > 1 && is_same_letter(first[i - 1], second[j - 2]) &&
                is_same_letter(first[i - 2], second[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

/* Checks the edit distance between the first line and the rest of the text. */
static void try_spelling(const char *text)
{
    char first[TEXT_SIZE];
    text_copy(first, sizeof first, text);
    char *second = first;
    strsep(&second, "\n");
    if (second != NULL) {
        Spelling spelling;
        spelling_init(&spelling, first);
        REQUIRE(spelling_distance(&spelling, second) == reference_distance(first, second));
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
        REQUIRE(subnet_contains(&subnet, &own));
        REQUIRE(subnet_contains(&subnet, &opposite) == (subnet.prefix_bits == 0));
    }
}

bool fuzz(Input input)
{
    try_file(input);
    try_words(input.bytes);
    try_number(input.bytes);
    try_spelling(input.bytes);
    try_subnet(input.bytes);
    return true;
}
