#include "osc/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/text.h"

enum {
    HEXADECIMAL = 16
};

static size_t space_length(const char *text)
{
    if (strncmp(text, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) == 0) {
        return strlen(NO_BREAK_SPACE);
    }
    return isspace((unsigned char)*text) ? 1 : 0;
}

/* Returns the character at `*from`, or the character that an escape there stands for, and advances
 * `*from` past it. */
static char unescape(char **from)
{
    const char *text = *from;
    if (text[0] == '\\' && (text[1] == '"' || text[1] == '\\')) {
        *from += 2;
        return text[1];
    }
    if (text[0] == '\\' && text[1] == 'x' && isxdigit((unsigned char)text[2]) &&
        isxdigit((unsigned char)text[3])) {
        const char digits[] = {text[2], text[3], '\0'};
        *from += 4;
        return (char)strtol(digits, NULL, HEXADECIMAL);
    }
    return *(*from)++;
}

static bool cut_quoted(char **line, Error *error)
{
    const char quote = **line;
    char *to = *line;
    char *from = to + 1;
    while (*from != quote) {
        if (*from == '\0') {
            return FAIL(error, "the quote %c is never closed", quote);
        }
        *to++ = (char)(quote == '"' ? unescape(&from) : *from++);
    }
    *to = '\0';
    *line = from + 1;
    return true;
}

bool words_next(char **line, char **word, Error *error)
{
    while (space_length(*line) > 0) {
        *line += space_length(*line);
    }
    *word = **line == '\0' || **line == '#' ? NULL : *line;
    if (*word == NULL) {
        return true;
    }
    if (**line == '"' || **line == '\'') {
        return cut_quoted(line, error);
    }
    char *end = *line;
    while (*end != '\0' && space_length(end) == 0) {
        end++;
    }
    *line = end + space_length(end);
    *end = '\0';
    return true;
}

bool words_to_message(char *line, Message *message, Error *error)
{
    char *word = NULL;
    if (!words_next(&line, &word, error)) {
        return false;
    }
    if (word == NULL || word[0] != '/') {
        return FAIL(error, "expected an address such as /source/1/gain, not '%s'",
                    word == NULL ? "" : word);
    }
    text_lower(word);
    message->address = word;
    message->count = 0;
    while (words_next(&line, &word, error)) {
        if (word == NULL) {
            return true;
        }
        if (!message_add(message, text_argument(word))) {
            return FAIL(error, "more than %d arguments", MAX_ARGUMENTS);
        }
    }
    return false;
}

static void print_word(FILE *stream, const char *word)
{
    char escaped[4 * TEXT_SIZE];
    text_escape(escaped, sizeof escaped, word, "\"\\");
    const bool is_plain = word[0] != '\0' && strcmp(escaped, word) == 0 &&
                          strpbrk(word, " #'") == NULL && strstr(word, NO_BREAK_SPACE) == NULL;
    fprintf(stream, is_plain ? "%s" : "\"%s\"", escaped);
}

void words_print(FILE *stream, const Message *message)
{
    print_word(stream, message->address);
    for (size_t i = 0; i < message->count; i++) {
        char number[NUMBER_TEXT_SIZE];
        fputc(' ', stream);
        print_word(stream, argument_as_text(&message->arguments[i], number));
    }
    fputc('\n', stream);
}
