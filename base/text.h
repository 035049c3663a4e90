/* Small tools for UTF-8 strings. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

/* Word processors and web pages leave these behind. */
#define NO_BREAK_SPACE "\xC2\xA0"

enum {
    NUMBER_TEXT_SIZE = 32
};

/* Copies as much as fits, always terminated. False if some was cut off. */
bool text_copy(char *destination, size_t size, const char *source);

void text_lower(char *text);

/* Returns the text up to the next `separator`, which it overwrites with a terminator, and moves
 * `*rest` past it. After the last piece `*rest` is NULL, and must not be split again. */
char *text_split(char **rest, char separator);

/* Returns true if `word` occurs in `text`, ignoring case. */
bool text_contains(const char *text, const char *word);

/* In any case. */
bool text_has_ending(const char *text, const char *ending);
/* Adds the ending to a file's name, unless it has it. Fails on an empty or overlong name. */
bool text_end_with(char *name, size_t size, const char *ending, Error *error);
/* How many bytes at its start are valid UTF-8. */
size_t text_utf8_length(const char *text);
bool text_is_utf8(const char *text);
/* True if any character of several bytes is valid UTF-8, which other encodings rarely are. */
bool text_has_multibyte_utf8(const char *text);
size_t text_character_count(const char *utf8);

/* The number, from 1, of the line that holds that byte, or the text's end. */
size_t text_line_at(const char *text, size_t offset);

/* Copies `source` with the bytes of control characters and broken UTF-8 as \xNN, and a backslash
 * before each character of `quoted`. Four times the source's length is always room enough. */
void text_escape(char *destination, size_t size, const char *source, const char *quoted);

/* Reads a whole string as a decimal number. "nan" and "inf" count, for the caller to refuse. */
bool text_to_number(const char *text, double *number);

/* The shortest text that reads back as exactly `number`, or as the same 32-bit float. */
void text_from_number(char text[NUMBER_TEXT_SIZE], double number);
void text_from_float(char text[NUMBER_TEXT_SIZE], float number);

/* How many slips of the finger turn one into the other, as in text_distance.h. */
size_t text_distance(const char *first, const char *second);
