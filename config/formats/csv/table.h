/* Splits CSV text into rows of cells, as spreadsheets save them (RFC 4180, with any separator). */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/bounds.h"

enum {
    MAX_CELLS = 64,
    ROW_SIZE = 8 * TEXT_SIZE,
};

typedef struct {
    /* The cells are trimmed and have no quotes. Those after the last cell are "". */
    const char *cells[MAX_CELLS];
    size_t count;     /* Counts the cells up to the last one that is not empty. */
    bool is_complete; /* This is false if the row was too long, or left a quote open. */
    char text[ROW_SIZE];
} CsvRow;

/* Reads the row at `text`, and returns where the next row starts. If the separator is a space, any
 * run of spaces separates two cells. */
const char *row_read(CsvRow *row, const char *text, char separator);

bool row_has_number(const CsvRow *row);

/* Reads a number as a spreadsheet shows it: with a decimal point or comma, and perhaps a
 * typographic minus or a leading apostrophe. Returns the text after the number, such as a unit, or
 * NULL if the cell does not begin with a number. */
const char *cell_read_number(const char *cell, double *number);

static inline bool cell_to_number(const char *cell, double *number)
{
    const char *rest = cell_read_number(cell, number);
    return rest != NULL && rest[0] == '\0';
}
