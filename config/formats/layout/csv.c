/* Reads a layout from a CSV table with one row for each loudspeaker, in Recinto's own axes and
 * angles. Rows above the header, such as a title, are skipped. */
#include <strings.h>

#include "config/formats/csv/sheet.h"
#include "config/formats/layout/draft.h"

typedef struct {
    LayoutDraft *draft;
    Sheet sheet;
} Reader;

static bool copy_number(Reader *reader, CsvColumn column, const char *name)
{
    double number = 0;
    return sheet_read_if_filled(&reader->sheet, column, &number) &&
           draft_set(reader->draft, name, number);
}

/* People tick a cell with x or y. */
static bool copy_switch(Reader *reader, CsvColumn column, const char *name)
{
    const char *cell = sheet_cell(&reader->sheet, column);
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
    const char *label = sheet_cell(&reader->sheet, COLUMN_NUMBER);
    const bool is_label = !cell_to_number(label, &number);
    if (!sheet_read_number(&reader->sheet, COLUMN_OUTPUT, &number)) {
        return false;
    }
    const bool is_numbered = header_has(&reader->sheet.header, COLUMN_OUTPUT) || !is_label;
    const char *name = sheet_cell(&reader->sheet, COLUMN_NAME);
    return (is_numbered ? draft_add_speaker(reader->draft, number)
                        : draft_add_next(reader->draft)) &&
           draft_set_text(reader->draft, "name", name[0] == '\0' && is_label ? label : name);
}

static bool read_role(Reader *reader)
{
    const char *type = sheet_cell(&reader->sheet, COLUMN_TYPE);
    const CsvColumn named = heading_read(type).column;
    return draft_set(reader->draft, "sub", named == COLUMN_SUB) &&
           draft_set(reader->draft, "imaginary", named == COLUMN_IMAGINARY) &&
           copy_switch(reader, COLUMN_SUB, "sub") &&
           copy_switch(reader, COLUMN_IMAGINARY, "imaginary");
}

/* A row with no position is accepted here, because a subwoofer needs none. venue_to_layout() checks
 * it later. */
static bool read_position(Reader *reader)
{
    if (header_has(&reader->sheet.header, COLUMN_X) &&
        header_has(&reader->sheet.header, COLUMN_Y) &&
        (sheet_cell(&reader->sheet, COLUMN_X)[0] != '\0' ||
         sheet_cell(&reader->sheet, COLUMN_Y)[0] != '\0')) {
        Vector position = {0};
        return sheet_read_number(&reader->sheet, COLUMN_X, &position.x) &&
               sheet_read_number(&reader->sheet, COLUMN_Y, &position.y) &&
               sheet_read_if_filled(&reader->sheet, COLUMN_Z, &position.z) &&
               draft_set_xyz(reader->draft, position);
    }
    Polar position = {.distance = DEFAULT_SPEAKER_DISTANCE};
    return sheet_cell(&reader->sheet, COLUMN_AZIMUTH)[0] == '\0' ||
           (sheet_read_number(&reader->sheet, COLUMN_AZIMUTH, &position.azimuth_deg) &&
            sheet_read_if_filled(&reader->sheet, COLUMN_ELEVATION, &position.elevation_deg) &&
            sheet_read_number(&reader->sheet, COLUMN_DISTANCE, &position.distance) &&
            draft_set_aed(reader->draft, position));
}

static bool read_speaker(Reader *reader)
{
    LayoutDraft *draft = reader->draft;
    return sheet_check_width(&reader->sheet) && begin_speaker(reader) && read_role(reader) &&
           read_position(reader) && copy_number(reader, COLUMN_GAIN, "gain") &&
           copy_number(reader, COLUMN_DELAY, "delay") &&
           copy_number(reader, COLUMN_HIGH_PASS, "highpass") &&
           copy_switch(reader, COLUMN_MUTE, "mute") &&
           draft_set_text(draft, "port", sheet_cell(&reader->sheet, COLUMN_PORT)) &&
           draft_set_text(draft, "fir", sheet_cell(&reader->sheet, COLUMN_FIR));
}

/* Recognises a row of totals or averages. Only the first filled cell counts, because a note in a
 * later cell may say "average" too. */
static bool is_summary(const CsvRow *row)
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

static bool is_used(CsvColumn column)
{
    return column != COLUMN_TIME;
}

static void warn_of_other_columns(Reader *reader)
{
    const CsvRow *headings = &reader->sheet.headings;
    for (size_t i = 0; i < headings->count; i++) {
        const CsvColumn column = heading_read(headings->cells[i]).column;
        if ((column == COLUMN_UNKNOWN || !is_used(column)) && headings->cells[i][0] != '\0') {
            draft_warn(reader->draft, "the column '%.60s' is left out", headings->cells[i]);
        }
    }
}

static bool read_table(LayoutDraft *draft, char *text)
{
    Reader reader = {.draft = draft};
    Sheet *sheet = &reader.sheet;
    bool is_read = sheet_open(sheet, text, header_find(text), is_used, draft->error);
    draft->origin.line = sheet->line;
    if (is_read) {
        warn_of_other_columns(&reader);
    }
    while (is_read) {
        is_read = sheet_next(sheet);
        draft->origin.line = sheet->line;
        if (!is_read || sheet->row.count == 0) {
            break;
        }
        if (is_summary(&sheet->row)) {
            draft_warn(draft, "this row sums up the others, and is left out");
        } else {
            is_read = read_speaker(&reader);
        }
    }
    return is_read;
}

static bool recognises(const char *text)
{
    return header_find(text).start != NULL;
}

const LayoutFormat csv_format = {recognises, read_table};
