/* Finds the header row of a CSV table of positions, and detects its separator. Rows of titles may
 * come before the header. */
#pragma once

#include "config/formats/csv/headings.h"

enum {
    NO_INDEX = MAX_CELLS
};

typedef struct {
    /* Points to the header row. It is NULL if the text is not a table of positions. */
    const char *start;
    char separator;
    size_t known_count;
    /* Holds the index of the first cell for each kind of column, or NO_INDEX. */
    size_t indices[COLUMN_COUNT];
} CsvHeader;

CsvHeader header_find(const char *text);

static inline bool header_has(const CsvHeader *header, CsvColumn column)
{
    return header->indices[column] != NO_INDEX;
}
