#include "base/text.h"

#include <ctype.h>
#include <float.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bounds.h"

enum {
    ESCAPE_LENGTH = sizeof "\\xff" - 1,
    LAST_CODE_POINT = 0x10FFFF,
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
    /* With fewer digits, %g would print 1000 as 1e+03. */
    MIN_DIGITS = 6,
};

bool text_copy(char *destination, size_t size, const char *source)
{
    const size_t length = strnlen(source, size - 1);
    memcpy(destination, source, length);
    destination[length] = '\0';
    return source[length] == '\0';
}

char *text_split(char **rest, char separator)
{
    char *piece = *rest;
    *rest = strchr(piece, separator);
    if (*rest != NULL) {
        *(*rest)++ = '\0';
    }
    return piece;
}

bool text_contains(const char *text, const char *word)
{
    const size_t length = strlen(word);
    while (*text != '\0' && strncasecmp(text, word, length) != 0) {
        text++;
    }
    return *text != '\0' || length == 0;
}

bool text_has_ending(const char *text, const char *ending)
{
    const size_t length = strlen(text);
    return length >= strlen(ending) && strcasecmp(text + length - strlen(ending), ending) == 0;
}

bool text_end_with(char *name, size_t size, const char *ending, Error *error)
{
    const size_t length = strlen(name);
    if (length == 0) {
        return FAIL(error, "the name is empty");
    }
    return text_has_ending(name, ending) || text_copy(name + length, size - length, ending) ||
           FAIL(error, "the name is too long");
}

void text_lower(char *text)
{
    for (; *text != '\0'; text++) {
        *text = (char)tolower((unsigned char)*text);
    }
}

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/* Returns the length in bytes of the first character, or 0 if it is not valid UTF-8. */
static size_t decode_character(const char *text, uint32_t *code_point)
{
    static const uint32_t smallest_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char lead = (unsigned char)text[0];
    *code_point = lead;
    if (lead < 0x80U) {
        return 1;
    }
    if (lead < 0xC0U || lead >= 0xF8U) {
        return 0;
    }
    const size_t length = 2U + (lead >= 0xE0U ? 1U : 0U) + (lead >= 0xF0U ? 1U : 0U);
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(text[i])) {
            return 0;
        }
        value = value << 6U | ((unsigned char)text[i] & 0x3FU);
    }
    const bool is_surrogate = value >= FIRST_SURROGATE && value <= LAST_SURROGATE;
    if (value < smallest_of_length[length] || value > LAST_CODE_POINT || is_surrogate) {
        return 0;
    }
    *code_point = value;
    return length;
}

size_t text_utf8_length(const char *text)
{
    size_t valid = 0;
    for (size_t length = 1; length > 0 && text[valid] != '\0'; valid += length) {
        uint32_t code_point = 0;
        length = decode_character(text + valid, &code_point);
    }
    return valid;
}

bool text_is_utf8(const char *text)
{
    return text[text_utf8_length(text)] == '\0';
}

bool text_has_multibyte_utf8(const char *text)
{
    for (; *text != '\0'; text++) {
        uint32_t code_point = 0;
        if (decode_character(text, &code_point) > 1) {
            return true;
        }
    }
    return false;
}

size_t text_line_at(const char *text, size_t offset)
{
    size_t line = 1;
    for (size_t i = 0; i < offset && text[i] != '\0'; i++) {
        line += text[i] == '\n' ? 1 : 0;
    }
    return line;
}

size_t text_character_count(const char *utf8)
{
    size_t count = 0;
    for (; *utf8 != '\0'; utf8++) {
        count += is_continuation(*utf8) ? 0 : 1;
    }
    return count;
}

/* Writes the first character of `source` to `piece`, escaped if necessary. Returns how many bytes
 * of `source` it has used. */
static size_t escape_character(char *piece, size_t size, const char *source, const char *quoted)
{
    uint32_t code_point = 0;
    const size_t length = decode_character(source, &code_point);
    const bool is_control = code_point < 0x20U || (code_point >= 0x7FU && code_point < 0xA0U);
    const bool breaks_line = code_point == LINE_SEPARATOR || code_point == PARAGRAPH_SEPARATOR;
    if (length == 0 || is_control || breaks_line) {
        for (size_t i = 0; i < larger(length, 1); i++) {
            snprintf(piece + i * ESCAPE_LENGTH, size - i * ESCAPE_LENGTH, "\\x%02x",
                     (unsigned char)source[i]);
        }
    } else if (strchr(quoted, *source) != NULL) {
        snprintf(piece, size, "\\%c", *source);
    } else {
        snprintf(piece, size, "%.*s", (int)length, source);
    }
    return length == 0 ? 1 : length;
}

void text_escape(char *destination, size_t size, const char *source, const char *quoted)
{
    size_t used = 0;
    while (*source != '\0') {
        char piece[sizeof "\\xe2\\x80\\xa8"];
        source += escape_character(piece, sizeof piece, source, quoted);
        const size_t length = strlen(piece);
        if (used + length >= size) {
            break;
        }
        memcpy(destination + used, piece, length);
        used += length;
    }
    destination[used] = '\0';
}

bool text_to_number(const char *text, double *number)
{
    /* The length is limited because a pattern or an alias can cause the same text to be parsed
     * thousands of times. */
    if (strnlen(text, TEXT_SIZE) == TEXT_SIZE) {
        *number = 0;
        return false;
    }
    char *end = NULL;
    *number = strtod(text, &end);
    const bool is_hexadecimal = strpbrk(text, "xX") != NULL;
    return end != text && end[strspn(end, " \t")] == '\0' && !is_hexadecimal;
}

void text_from_number(char text[NUMBER_TEXT_SIZE], double number)
{
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        /* Adding zero turns -0 into 0. */
        snprintf(text, NUMBER_TEXT_SIZE, "%.*g", digits, number + 0.0);
        if (strtod(text, NULL) == number) {
            return;
        }
    }
}

void text_from_float(char text[NUMBER_TEXT_SIZE], float number)
{
    for (int digits = MIN_DIGITS; digits <= FLT_DECIMAL_DIG; digits++) {
        snprintf(text, NUMBER_TEXT_SIZE, "%.*g", digits, (double)number + 0.0);
        if (strtof(text, NULL) == number) {
            return;
        }
    }
}
