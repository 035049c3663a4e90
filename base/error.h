/* Errors are sentences for the user. A function that can fail takes an Error, fills it in and
 * returns false or NULL. As the error is passed up, each caller may add a prefix that says where it
 * happened. */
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

/* Puts the formatted prefix and ": " in front of the error's text. */
PRINTF_LIKE(2) void error_prefix(Error *error, const char *format, ...);

/* Sets the error's text and evaluates to false. Use it as `return FAIL(error, "...")`. */
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)

/* Adds a prefix to an error that is already set, and evaluates to false. Use it as `return
 * FAIL_AT(error, "...")`. */
#define FAIL_AT(error, ...) (error_prefix((error), __VA_ARGS__), false)

#define OUT_OF_MEMORY "out of memory"
