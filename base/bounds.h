/* These are the limits that more than one layer has to know. docs/limits.md lists them for
 * users. */
#pragma once

#include <stddef.h>

enum {
    MAX_SOURCES = 1024,
    MAX_GROUPS = 32,
    MAX_OUTPUTS = 512,
    MAX_THREADS = 32,
    MIN_SAMPLE_RATE = 8000,
    MAX_SAMPLE_RATE = 192000,
    MAX_PERIOD = 8192,
    /* This is the buffer size for a file name or any other text value, including its terminator. */
    TEXT_SIZE = 1024,
};

/* These limit a distance or a coordinate, and the sides of a room. They are in metres. */
#define MAX_DISTANCE 10000
#define MIN_ROOM_SIZE 0.5
#define MAX_ROOM_SIZE 340

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static inline size_t smaller(size_t first, size_t second)
{
    return first < second ? first : second;
}

static inline size_t larger(size_t first, size_t second)
{
    return first > second ? first : second;
}
