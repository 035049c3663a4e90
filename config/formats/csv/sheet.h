/* Reads a CSV table that has a header, row by row, and converts its numbers to our units. It skips
 * blank rows, comments and the rows above the header. */
#pragma once

#include "base/error.h"
#include "config/formats/csv/header.h"

typedef struct {
    CsvHeader header;
    CsvRow headings;
    CsvRow row;
    size_t line; /* This is the current row's line number, for the caller's error messages. */
    Error *error;

    const char *start, *next; /* These point to the current row and to the next row. */
    size_t row_count;
    bool has_row_of_units;
    /* These convert each column to our units. They come from the row of units if there is one, and
     * otherwise from the headings. */
    double factors[COLUMN_COUNT];
    /* This is the decimal mark that the file has used so far, or NULL. */
    const char *decimal_mark;
} Sheet;

/* Reads the headings, and checks those of the columns for which `is_used` is true. `header` must
 * come from header_find() on the same text. */
bool sheet_open(Sheet *sheet, const char *text, CsvHeader header, bool (*is_used)(CsvColumn),
                Error *error);

/* Moves to the next row that holds data. At the end of the table it succeeds with `row.count` 0. */
bool sheet_next(Sheet *sheet);

/* Fails if the row has more cells than the header. */
bool sheet_check_width(const Sheet *sheet);

/* Returns the current row's cell in that column, or "" if there is no such column. */
const char *sheet_cell(const Sheet *sheet, CsvColumn column);

/* Both functions leave `number` unchanged if there is no such column. The second also does so if
 * the cell is empty. */
bool sheet_read_number(Sheet *sheet, CsvColumn column, double *number);
bool sheet_read_if_filled(Sheet *sheet, CsvColumn column, double *number);
