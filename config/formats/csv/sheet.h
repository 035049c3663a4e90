/* A table with a header, read row by row, with its numbers in our units. Rows above the header,
 * blank rows and comments are passed over. */
#pragma once

#include "base/error.h"
#include "config/formats/csv/header.h"

typedef struct {
    Header header;
    Row headings;
    Row row;
    size_t line; /* of the row, for the caller to name in an error */
    Error *error;

    const char *start, *next; /* of the row, and of the one after it */
    size_t row_count;
    bool has_row_of_units;
    double factors[COLUMN_COUNT]; /* from the unit in that row, or else the heading, to ours */
    const char *decimal_mark;     /* the one that has been met so far */
} Sheet;

/* Reads the headings, and checks those of the columns for which `is_used` is true. The header must
 * be the text's. */
bool sheet_open(Sheet *sheet, const char *text, Header header, bool (*is_used)(Column),
                Error *error);

/* Goes to the next row that holds data. At the end that has no cells. */
bool sheet_next(Sheet *sheet);

/* Fails if the row has more cells than the header. */
bool sheet_check_width(const Sheet *sheet);

/* Empty if there is no such column. */
const char *sheet_cell(const Sheet *sheet, Column column);

/* Both leave `number` as it is if there is no such column. */
bool sheet_read_number(Sheet *sheet, Column column, double *number);
bool sheet_read_if_filled(Sheet *sheet, Column column, double *number);
