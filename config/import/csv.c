/* A table with a row for each loudspeaker, in Recinto's own axes and angles. Rows above its header,
 * such as a title, are passed over. */
#include <string.h>
#include <strings.h>

#include "config/import/draft.h"
#include "config/import/headings.h"

enum {
    MOST_TITLE_ROWS = 50,
    NO_PLACE = MAX_CELLS,
};

static const char separators[] = ",;\t| ";

typedef struct {
    const char *start; /* of the header's row; NULL if there is none */
    char separator;
    size_t known_count;
    size_t places[COLUMN_COUNT];
} Header;

typedef struct {
    Draft *draft;
    Header header;
    Row headings;
    Row row;
    const char *decimal_mark; /* the one that has been met so far */
} Reader;

static const char *next_filled_row(Row *row, const char *text, char separator)
{
    do {
        text = row_read(row, text, separator);
    } while (row->count == 0 && *text != '\0');
    return text;
}

static bool has(const Header *header, Column column)
{
    return header->places[column] != NO_PLACE;
}

static bool has_any_number(const Row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        double number = 0;
        if (cell_to_number(row->cells[i], &number)) {
            return true;
        }
    }
    return false;
}

/* Between spaces, a leading # makes the header a comment, and is no column. */
static const char *after_comment_mark(const char *line, char separator)
{
    return separator == ' ' && line[0] == '#' ? line + 1 : line;
}

/* A header names a position, and has numbers under it. One that is a comment needs two columns. */
static Header try_header(const char *line, char separator)
{
    Header header = {after_comment_mark(line, separator), separator, 0, {0}};
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        header.places[i] = NO_PLACE;
    }
    Row row;
    const char *rest = row_read(&row, header.start, separator);
    const bool is_comment = line[strspn(line, " \t")] == '#';
    for (size_t i = row.count; i-- > 0;) {
        const Heading heading = heading_read(row.cells[i]);
        if (heading.column != COLUMN_UNKNOWN) {
            header.places[heading.column] = i;
            header.known_count++;
        }
    }
    const bool has_position =
        has(&header, COLUMN_AZIMUTH) || (has(&header, COLUMN_X) && has(&header, COLUMN_Y));
    if (!has_position || (is_comment && header.known_count < 2)) {
        return (Header){0};
    }
    next_filled_row(&row, rest, separator);
    const bool is_yaml = (is_comment || separator == ' ') && strchr(row.cells[0], ':') != NULL;
    return has_any_number(&row) && !is_yaml ? header : (Header){0};
}

static Header find_header(const char *text)
{
    Header best = {0};
    for (size_t i = 0; i < MOST_TITLE_ROWS && *text != '\0' && best.start == NULL; i++) {
        for (const char *separator = separators; *separator != '\0'; separator++) {
            const Header header = try_header(text, *separator);
            best = header.known_count > best.known_count ? header : best;
        }
        text = strchrnul(text, '\n');
        text += *text == '\n' ? 1 : 0;
    }
    return best;
}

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
    return has(&reader->header, column) ? reader->row.cells[reader->header.places[column]] : "";
}

/* 1,500 could be either of two numbers, unless the file keeps to one mark and its unit is large. */
static bool check_decimal_mark(Reader *reader, const char *cell, bool may_be_thousands)
{
    const char *mark = strpbrk(cell, ".,");
    if (mark == NULL) {
        return true;
    }
    if ((may_be_thousands && strlen(mark) == strlen(".000")) ||
        (reader->decimal_mark != NULL && *reader->decimal_mark != *mark)) {
        return FAIL(reader->draft->error,
                    "'%.60s' could have a decimal or a thousands mark; expected no thousands "
                    "marks, and one kind of decimal mark",
                    cell);
    }
    reader->decimal_mark = *mark == '.' ? "." : ",";
    return true;
}

/* In our unit. Leaves `number` as it is if there is no such column. */
static bool read_number(Reader *reader, Column column, double *number)
{
    if (!has(&reader->header, column)) {
        return true;
    }
    const char *heading = reader->headings.cells[reader->header.places[column]];
    const char *cell = cell_of(reader, column);
    const double factor = heading_read(heading).factor;
    if (!cell_to_number(cell, number)) {
        return FAIL(reader->draft->error, "%.60s is '%.60s'; expected a number", heading, cell);
    }
    *number *= factor;
    return check_decimal_mark(reader, cell, factor < 0.1 && column != COLUMN_DELAY);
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
    const bool is_numbered = has(&reader->header, COLUMN_OUTPUT) || !is_label;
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
    if (cell_of(reader, COLUMN_X)[0] != '\0' && has(&reader->header, COLUMN_Y)) {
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

static size_t count_lines(const char *from, const char *to)
{
    size_t count = 0;
    for (; from < to; from++) {
        count += *from == '\n' ? 1 : 0;
    }
    return count;
}

static bool is_comment(const Row *row)
{
    return row->cells[0][0] == '#' && strspn(row->cells[0] + 1, "0123456789") == 0;
}

static bool read_table(Draft *draft, char *text)
{
    Reader reader = {draft, .header = find_header(text)};
    const char *line = reader.header.start;
    draft->origin.line = 1 + count_lines(text, line);
    const char *next = row_read(&reader.headings, line, reader.header.separator);
    bool is_read = check_headings(&reader);
    while (is_read && *next != '\0') {
        draft->origin.line += count_lines(line, next);
        line = next;
        next = row_read(&reader.row, line, reader.header.separator);
        if (!reader.row.is_whole) {
            return FAIL(draft->error,
                        "the row leaves a quote open, or has more than %d cells or %d bytes",
                        MAX_CELLS, ROW_SIZE);
        }
        is_read = reader.row.count == 0 || is_comment(&reader.row) || read_speaker(&reader);
    }
    return is_read;
}

static bool recognises(const char *text)
{
    return find_header(text).start != NULL;
}

const LayoutFormat csv_format = {recognises, read_table};
