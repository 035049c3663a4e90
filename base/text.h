/* These helpers copy, search, validate and escape UTF-8 strings, and convert numbers to and from
 * text. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

/* Text that is pasted from a word processor or a web page often contains this character. */
#define NO_BREAK_SPACE "\xC2\xA0"

enum {
    NUMBER_TEXT_SIZE = 32
};

/* Copies as much as fits, and always adds a terminator. Returns false if the text was truncated. */
bool text_copy(char *destination, size_t size, const char *source);

void text_lower(char *text);

/* Returns the text up to the next `separator`, which it overwrites with a terminator, and moves
 * `*rest` past it. After the last piece `*rest` is NULL, and must not be split again. */
char *text_split(char **rest, char separator);

/* Returns true if `word` occurs in `text`, ignoring case. */
bool text_contains(const char *text, const char *word);

/* Returns true if `text` ends with `ending`, ignoring case. */
bool text_has_ending(const char *text, const char *ending);
/* Appends `ending` to a file name that does not already have it. Fails if the name is empty or the
 * result is too long. */
bool text_end_with(char *name, size_t size, const char *ending, Error *error);
/* Returns how many bytes at the start of the text are valid UTF-8. */
size_t text_utf8_length(const char *text);
bool text_is_utf8(const char *text);
/* Returns true if the text has at least one valid multi-byte UTF-8 character. Text in other
 * encodings rarely has one. */
bool text_has_multibyte_utf8(const char *text);
size_t text_character_count(const char *utf8);

/* Returns the number of the line that holds the byte at `offset`, counting from 1. An offset beyond
 * the end gives the last line. */
size_t text_line_at(const char *text, size_t offset);

/* Copies `source`, and writes each byte of a control character or of invalid UTF-8 as \xNN. It puts
 * a backslash before each character that is in `quoted`. The result is at most four times as long
 * as the source. */
void text_escape(char *destination, size_t size, const char *source, const char *quoted);

/* Parses the whole string as a decimal number, or returns false. It accepts "nan" and "inf", so the
 * caller has to refuse those. */
bool text_to_number(const char *text, double *number);

/* These two write the shortest text that parses back to exactly the same double, or to the same
 * 32-bit float. */
void text_from_number(char text[NUMBER_TEXT_SIZE], double number);
void text_from_float(char text[NUMBER_TEXT_SIZE], float number);

/* Returns the edit distance between two texts, as text_distance.h defines it. */
size_t text_distance(const char *first, const char *second);
