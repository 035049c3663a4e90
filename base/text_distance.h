/* Computes the edit distance, which is how many typing mistakes turn one text into another,
 * ignoring case. It is used for "did you mean" suggestions. */
#pragma once

#include <limits.h>
#include <stddef.h>
#include <stdint.h>

enum {
    /* Only this many bytes of a text are compared. */
    LONGEST_SPELLING = 64
};

/* Holds a text that has been prepared for comparison with many others. */
typedef struct {
    /* For each byte value, this has a bit set for each position where the text has that byte. */
    uint64_t position_bits[UCHAR_MAX + 1];
    size_t length;
} Spelling;

void spelling_init(Spelling *spelling, const char *text);

/* Returns the Levenshtein distance, except that swapping two adjacent bytes counts as one edit. */
size_t spelling_distance(const Spelling *spelling, const char *other);
