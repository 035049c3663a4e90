/* Rows of cells, as spreadsheets save them (RFC 4180, with any separator). */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/bounds.h"

enum {
    MAX_CELLS = 64,
    ROW_SIZE = 8 * TEXT_SIZE,
};

typedef struct {
    const char *cells[MAX_CELLS]; /* trimmed and unquoted; "" after the last */
    size_t count;                 /* up to the last that is not empty */
    bool is_complete;             /* false if it was too long, or left a quote open */
    char text[ROW_SIZE];
} Row;

/* Reads the row at `text`, and returns where the next one starts. A space as the separator stands
 * for any run of spaces. */
const char *row_read(Row *row, const char *text, char separator);

bool row_has_number(const Row *row);

/* Reads a number as a spreadsheet shows it: with a decimal point or comma, and perhaps a
 * typographic minus or a leading apostrophe. Returns what follows it, such as a unit; NULL if there
 * is none. */
const char *cell_read_number(const char *cell, double *number);

static inline bool cell_to_number(const char *cell, double *number)
{
    const char *rest = cell_read_number(cell, number);
    return rest != NULL && rest[0] == '\0';
}
