/* How many slips of the finger turn one text into another, ignoring case. For "did you mean". */
#pragma once

#include <limits.h>
#include <stddef.h>
#include <stdint.h>

enum {
    /* Bytes beyond these are not looked at. */
    LONGEST_SPELLING = 64
};

/* A text that is to be compared with many. */
typedef struct {
    uint64_t position_bits[UCHAR_MAX + 1]; /* for each byte, a bit for each place where it stands */
    size_t length;
} Spelling;

void spelling_init(Spelling *spelling, const char *text);

/* Levenshtein's distance, with a swap of two neighbours counted as one slip. */
size_t spelling_distance(const Spelling *spelling, const char *other);
