/* Errors are sentences for the user. A function that can fail takes an Error, fills it in and
 * returns false or NULL; its callers put the place in front as the error travels up. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

enum {
    ERROR_SIZE = 1024
};

typedef struct {
    char text[ERROR_SIZE];
} Error;

PRINTF_LIKE(2) void error_set(Error *error, const char *format, ...);
PRINTF_LIKE(2) void error_append(Error *error, const char *format, ...);

/* Puts "PLACE: " in front of the text. */
PRINTF_LIKE(2) void error_prefix(Error *error, const char *format, ...);

/* For `return FAIL(error, "...")`: sets the text and is false. */
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)

/* For `return FAIL_AT(error, "...")`: names the place of an error already set, and is false. */
#define FAIL_AT(error, ...) (error_prefix((error), __VA_ARGS__), false)

#define OUT_OF_MEMORY "out of memory"
