#include "config/formats/csv/sheet.h"

#include <string.h>

#include "base/text.h"

static bool read_headings(Sheet *sheet)
{
    for (size_t i = 0; i < sheet->headings.count; i++) {
        const char *cell = sheet->headings.cells[i];
        const Heading heading = heading_read(cell);
        if (heading.column == COLUMN_UNKNOWN || !header_has(&sheet->header, heading.column)) {
            continue;
        }
        if (heading.factor == 0) {
            return FAIL(sheet->error,
                        "the heading '%.60s' is not understood; expected a name and perhaps a "
                        "unit: m, cm, mm, ft, deg, rad, dB, s, ms or Hz",
                        cell);
        }
        sheet->factors[heading.column] = heading.factor;
        if (heading.column < COLUMN_NUMBER && sheet->header.indices[heading.column] != i) {
            return FAIL(sheet->error, "'%.60s' and '%.60s' mean the same; expected one of them",
                        sheet->headings.cells[sheet->header.indices[heading.column]], cell);
        }
    }
    return true;
}

bool sheet_open(Sheet *sheet, const char *text, CsvHeader header, bool (*is_used)(CsvColumn),
                Error *error)
{
    *sheet = (Sheet){.header = header, .start = header.start, .error = error};
    for (CsvColumn column = 0; column < COLUMN_COUNT; column++) {
        sheet->header.indices[column] = is_used(column) ? header.indices[column] : NO_INDEX;
    }
    sheet->line = text_line_at(text, (size_t)(header.start - text));
    sheet->next = row_read(&sheet->headings, header.start, header.separator);
    return read_headings(sheet);
}

const char *sheet_cell(const Sheet *sheet, CsvColumn column)
{
    return header_has(&sheet->header, column) ? sheet->row.cells[sheet->header.indices[column]]
                                              : "";
}

/* Refuses an ambiguous number: 1,500 could mean 1.5 or 1500. The mark counts as a decimal mark only
 * if the file always uses the same mark, and the unit is too large for thousands. */
static bool check_decimal_mark(Sheet *sheet, const char *cell, bool may_be_thousands)
{
    const char *mark = strpbrk(cell, ".,");
    if (mark == NULL) {
        return true;
    }
    if ((may_be_thousands && strspn(mark + 1, "0123456789") == 3) ||
        (sheet->decimal_mark != NULL && *sheet->decimal_mark != *mark)) {
        return FAIL(sheet->error,
                    "'%.60s' could have a decimal or a thousands mark; expected no thousands "
                    "marks, and one kind of decimal mark",
                    cell);
    }
    sheet->decimal_mark = *mark == '.' ? "." : ",";
    return true;
}

static double factor_of(const Sheet *sheet, CsvColumn column, const char *cell_unit)
{
    if (cell_unit[0] == '\0') {
        return sheet->factors[column];
    }
    return column == COLUMN_OUTPUT ? 0 : heading_unit(column, cell_unit);
}

bool sheet_read_number(Sheet *sheet, CsvColumn column, double *number)
{
    if (!header_has(&sheet->header, column)) {
        return true;
    }
    const char *heading = sheet->headings.cells[sheet->header.indices[column]];
    const char *cell = sheet_cell(sheet, column);
    const char *unit = cell_read_number(cell, number);
    const double factor = unit != NULL ? factor_of(sheet, column, unit) : 0;
    if (factor == 0) {
        return FAIL(sheet->error, "%.60s is '%.60s'; expected a number%s", heading, cell,
                    unit != NULL ? ", in a unit that suits it" : "");
    }
    *number *= factor;
    return check_decimal_mark(sheet, cell,
                              factor < 0.01 && column != COLUMN_DELAY && column != COLUMN_TIME);
}

bool sheet_read_if_filled(Sheet *sheet, CsvColumn column, double *number)
{
    return sheet_cell(sheet, column)[0] == '\0' || sheet_read_number(sheet, column, number);
}

/* A row of units has words where the first row of numbers should be. */
static bool is_row_of_units(const Sheet *sheet)
{
    size_t count = 0;
    for (CsvColumn column = 0; column <= LAST_NUMERIC_COLUMN; column++) {
        count += sheet_cell(sheet, column)[0] != '\0' ? 1 : 0;
    }
    return count > 0 && sheet->row_count == 0 && !sheet->has_row_of_units &&
           !row_has_number(&sheet->row);
}

static bool read_units(Sheet *sheet)
{
    sheet->has_row_of_units = true;
    for (CsvColumn column = 0; column <= LAST_NUMERIC_COLUMN; column++) {
        const char *unit = sheet_cell(sheet, column);
        if (unit[0] == '\0' || strcmp(unit, "-") == 0) {
            continue;
        }
        sheet->factors[column] = heading_unit(column, unit);
        if (sheet->factors[column] == 0) {
            return FAIL(sheet->error, "%.60s is '%.60s'; expected a number, or a row of units",
                        sheet->headings.cells[sheet->header.indices[column]], unit);
        }
    }
    return true;
}

/* A row that begins with a label such as #3, or with a spreadsheet's #REF!, is not a comment if it
 * has a number. */
static bool is_comment(const CsvRow *row)
{
    return row->cells[0][0] == '#' && (row->cells[0][1] == ' ' || !row_has_number(row));
}

bool sheet_next(Sheet *sheet)
{
    CsvRow *row = &sheet->row;
    while (*sheet->next != '\0') {
        sheet->line += text_line_at(sheet->start, (size_t)(sheet->next - sheet->start)) - 1;
        sheet->start = sheet->next;
        sheet->next = row_read(row, sheet->start, sheet->header.separator);
        if (!row->is_complete) {
            return FAIL(sheet->error,
                        "the row leaves a quote open, or has more than %d cells or %d bytes",
                        MAX_CELLS, ROW_SIZE);
        }
        if (row->count == 0 || is_comment(row)) {
            continue;
        }
        if (!is_row_of_units(sheet)) {
            sheet->row_count++;
            return true;
        }
        if (!read_units(sheet)) {
            return false;
        }
    }
    row->count = 0;
    return true;
}

bool sheet_check_width(const Sheet *sheet)
{
    return sheet->row.count <= sheet->headings.count ||
           FAIL(sheet->error,
                "the row has %zu cells and the header %zu; between commas, a decimal comma "
                "needs quotes",
                sheet->row.count, sheet->headings.count);
}
