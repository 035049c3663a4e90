/* Finds the header of a table of positions, under any title, and with it the separator. */
#pragma once

#include "config/formats/csv/headings.h"

enum {
    NO_INDEX = MAX_CELLS
};

typedef struct {
    const char *start; /* of its row; NULL if the text is no such table */
    char separator;
    size_t known_count;
    size_t indices[COLUMN_COUNT]; /* the first cell of each meaning */
} Header;

Header header_find(const char *text);

static inline bool header_has(const Header *header, Column column)
{
    return header->indices[column] != NO_INDEX;
}
