/* A table with a row for each loudspeaker, in Recinto's own axes and angles. Rows above its header,
 * such as a title, are passed over. */
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "config/import/draft.h"
#include "config/import/header.h"

typedef struct {
    Draft *draft;
    Header header;
    Row headings;
    Row units; /* empty unless they have a row of their own */
    Row row;
    const char *decimal_mark; /* the one that has been met so far */
} Reader;

static bool check_headings(const Reader *reader)
{
    for (size_t i = 0; i < reader->headings.count; i++) {
        const char *cell = reader->headings.cells[i];
        const Heading heading = heading_read(cell);
        if (heading.factor == 0) {
            return FAIL(reader->draft->error,
                        "the heading '%.60s' is not understood; expected a name and perhaps a "
                        "unit: m, cm, mm, ft, deg, rad, dB, s, ms or Hz",
                        cell);
        }
        if (heading.column == COLUMN_UNKNOWN && cell[0] != '\0') {
            draft_warn(reader->draft, "the column '%.60s' is left out", cell);
        } else if (heading.column < COLUMN_NUMBER && reader->header.places[heading.column] != i) {
            return FAIL(reader->draft->error,
                        "'%.60s' and '%.60s' mean the same; expected one of them",
                        reader->headings.cells[reader->header.places[heading.column]], cell);
        }
    }
    return true;
}

static const char *cell_of(const Reader *reader, Column column)
{
    return header_has(&reader->header, column) ? reader->row.cells[reader->header.places[column]]
                                               : "";
}

/* 1,500 could be either of two numbers, unless the file keeps to one mark and its unit is large. */
static bool check_decimal_mark(Reader *reader, const char *cell, bool may_be_thousands)
{
    const char *mark = strpbrk(cell, ".,");
    if (mark == NULL) {
        return true;
    }
    if ((may_be_thousands && strspn(mark + 1, "0123456789") == 3) ||
        (reader->decimal_mark != NULL && *reader->decimal_mark != *mark)) {
        return FAIL(reader->draft->error,
                    "'%.60s' could have a decimal or a thousands mark; expected no thousands "
                    "marks, and one kind of decimal mark",
                    cell);
    }
    reader->decimal_mark = *mark == '.' ? "." : ",";
    return true;
}

/* A unit in the cell goes before one in the row of units, and that before the heading's. */
static double factor_of(const Reader *reader, Column column, const char *own_unit)
{
    const size_t place = reader->header.places[column];
    if (own_unit[0] != '\0') {
        return column == COLUMN_OUTPUT ? 0 : heading_unit(column, own_unit);
    }
    const char *unit = place < reader->units.count ? reader->units.cells[place] : "";
    return unit[0] != '\0' && strcmp(unit, "-") != 0
               ? heading_unit(column, unit)
               : heading_read(reader->headings.cells[place]).factor;
}

/* In our unit. Leaves `number` as it is if there is no such column. */
static bool read_number(Reader *reader, Column column, double *number)
{
    if (!header_has(&reader->header, column)) {
        return true;
    }
    const char *heading = reader->headings.cells[reader->header.places[column]];
    const char *cell = cell_of(reader, column);
    const char *unit = cell_read_number(cell, number);
    const double factor = unit != NULL ? factor_of(reader, column, unit) : 0;
    if (factor == 0) {
        return FAIL(reader->draft->error, "%.60s is '%.60s'; expected a number%s", heading, cell,
                    unit != NULL ? ", in a unit that suits it" : "");
    }
    *number *= factor;
    return check_decimal_mark(reader, cell, factor < 0.01 && column != COLUMN_DELAY);
}

static bool read_if_filled(Reader *reader, Column column, double *number)
{
    return cell_of(reader, column)[0] == '\0' || read_number(reader, column, number);
}

static bool copy_number(Reader *reader, Column column, const char *name)
{
    double number = 0;
    return read_if_filled(reader, column, &number) && draft_set(reader->draft, name, number);
}

/* People tick a cell with x or y. */
static bool copy_switch(Reader *reader, Column column, const char *name)
{
    const char *cell = cell_of(reader, column);
    if (cell[0] == '\0' || strcasecmp(cell, "n") == 0 || strcmp(cell, "-") == 0) {
        return true;
    }
    const bool is_ticked = strcasecmp(cell, "x") == 0 || strcasecmp(cell, "y") == 0;
    double number = 1;
    return is_ticked || cell_to_number(cell, &number) ? draft_set(reader->draft, name, number)
                                                      : draft_set_text(reader->draft, name, cell);
}

static bool begin_speaker(Reader *reader)
{
    double number = 0;
    const char *label = cell_of(reader, COLUMN_NUMBER);
    const bool is_label = !cell_to_number(label, &number);
    if (!read_number(reader, COLUMN_OUTPUT, &number)) {
        return false;
    }
    const bool is_numbered = header_has(&reader->header, COLUMN_OUTPUT) || !is_label;
    const char *name = cell_of(reader, COLUMN_NAME);
    return (is_numbered ? draft_begin(reader->draft, number) : draft_begin_next(reader->draft)) &&
           draft_set_text(reader->draft, "name", name[0] == '\0' && is_label ? label : name);
}

static bool read_role(Reader *reader)
{
    const char *type = cell_of(reader, COLUMN_TYPE);
    const Column named = heading_read(type).column;
    return draft_set(reader->draft, "sub", named == COLUMN_SUB) &&
           draft_set(reader->draft, "imaginary", named == COLUMN_IMAGINARY) &&
           copy_switch(reader, COLUMN_SUB, "sub") &&
           copy_switch(reader, COLUMN_IMAGINARY, "imaginary");
}

/* With no position at all it is left to the validator, since a subwoofer needs none. */
static bool read_position(Reader *reader)
{
    if (header_has(&reader->header, COLUMN_X) && header_has(&reader->header, COLUMN_Y) &&
        (cell_of(reader, COLUMN_X)[0] != '\0' || cell_of(reader, COLUMN_Y)[0] != '\0')) {
        Vector place = {0};
        return read_number(reader, COLUMN_X, &place.x) && read_number(reader, COLUMN_Y, &place.y) &&
               read_if_filled(reader, COLUMN_Z, &place.z) && draft_place(reader->draft, place);
    }
    Polar place = {.distance = DEFAULT_SPEAKER_DISTANCE};
    return cell_of(reader, COLUMN_AZIMUTH)[0] == '\0' ||
           (read_number(reader, COLUMN_AZIMUTH, &place.azimuth_deg) &&
            read_if_filled(reader, COLUMN_ELEVATION, &place.elevation_deg) &&
            read_number(reader, COLUMN_DISTANCE, &place.distance) &&
            draft_place_polar(reader->draft, place));
}

static bool read_speaker(Reader *reader)
{
    Draft *draft = reader->draft;
    if (reader->row.count > reader->headings.count) {
        return FAIL(draft->error,
                    "the row has %zu cells and the header %zu; between commas, a decimal comma "
                    "needs quotes",
                    reader->row.count, reader->headings.count);
    }
    return begin_speaker(reader) && read_role(reader) && read_position(reader) &&
           copy_number(reader, COLUMN_GAIN, "gain") && copy_number(reader, COLUMN_DELAY, "delay") &&
           copy_number(reader, COLUMN_HIGH_PASS, "highpass") &&
           copy_switch(reader, COLUMN_MUTE, "mute") &&
           draft_set_text(draft, "port", cell_of(reader, COLUMN_PORT)) &&
           draft_set_text(draft, "fir", cell_of(reader, COLUMN_FIR));
}

/* By its first filled cell, since a note further along may say "average" too. */
static bool is_summary(const Row *row)
{
    static const char *const words[] = {"total", "totals", "sum", "mean", "average"};
    size_t first = 0;
    while (first + 1 < row->count && row->cells[first][0] == '\0') {
        first++;
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(row->cells[first], words[i]) == 0) {
            return true;
        }
    }
    return false;
}

/* Words where the first numbers should be. */
static bool is_units(const Reader *reader)
{
    size_t count = 0;
    for (Column column = COLUMN_AZIMUTH; column <= COLUMN_HIGH_PASS; column++) {
        count += cell_of(reader, column)[0] != '\0' ? 1 : 0;
    }
    return count > 0 && reader->draft->highest_number == 0 && !row_has_number(&reader->row);
}

static bool read_units(Reader *reader, const char *line)
{
    row_read(&reader->units, line, reader->header.separator);
    for (Column column = COLUMN_AZIMUTH; column <= COLUMN_HIGH_PASS; column++) {
        if (header_has(&reader->header, column) && factor_of(reader, column, "") == 0) {
            return FAIL(
                reader->draft->error, "%.60s is '%.60s'; expected a number, or a row of units",
                reader->headings.cells[reader->header.places[column]], cell_of(reader, column));
        }
    }
    return true;
}

static bool take_row(Reader *reader, const char *line)
{
    const Row *row = &reader->row;
    if (!row->is_whole) {
        return FAIL(reader->draft->error,
                    "the row leaves a quote open, or has more than %d cells or %d bytes", MAX_CELLS,
                    ROW_SIZE);
    }
    /* Not #3, and not a spreadsheet's #REF! either. */
    const bool is_comment =
        row->cells[0][0] == '#' && (row->cells[0][1] == ' ' || !row_has_number(row));
    if (row->count == 0 || is_comment) {
        return true;
    }
    if (is_summary(row)) {
        draft_warn(reader->draft, "this row sums up the others, and is left out");
        return true;
    }
    if (reader->units.count == 0 && is_units(reader)) {
        return read_units(reader, line);
    }
    return read_speaker(reader);
}

static bool read_table(Draft *draft, char *text)
{
    Reader reader = {draft, .header = header_find(text)};
    const char *line = reader.header.start;
    draft->origin.line = text_line_at(text, (size_t)(line - text));
    const char *next = row_read(&reader.headings, line, reader.header.separator);
    bool is_read = check_headings(&reader);
    while (is_read && *next != '\0') {
        draft->origin.line += text_line_at(line, (size_t)(next - line)) - 1;
        line = next;
        next = row_read(&reader.row, line, reader.header.separator);
        is_read = take_row(&reader, line);
    }
    return is_read;
}

static bool recognises(const char *text)
{
    return header_find(text).start != NULL;
}

const LayoutFormat csv_format = {recognises, read_table};
