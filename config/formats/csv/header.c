#include "config/formats/csv/header.h"

#include <string.h>

enum {
    MAX_TITLE_ROWS = 50
};

static const char separators[] = ",;\t| ";

static const char *next_filled_row(CsvRow *row, const char *text, char separator)
{
    do {
        text = row_read(row, text + strspn(text, " \n"), separator);
    } while (row->count == 0 && *text != '\0');
    return text;
}

/* Returns whether a row with numbers comes next. A row of units may come before it. */
static bool is_followed_by_numbers(const char *rest, char separator)
{
    CsvRow row;
    rest = next_filled_row(&row, rest, separator);
    if (!row_has_number(&row)) {
        next_filled_row(&row, rest, separator);
    }
    return row_has_number(&row);
}

/* The colon of a YAML key is followed by white space, a bracket or a quote. The colon in a JACK
 * port's name is not. */
static bool has_yaml_key(const char *text)
{
    for (const char *colon = strchr(text, ':'); colon != NULL; colon = strchr(colon + 1, ':')) {
        if (strchr(" \t\n[{\"\xC2", colon[1]) != NULL) {
            return true;
        }
    }
    return false;
}

/* Tries to read the line as a header, and returns a zeroed CsvHeader if it is not one. A header
 * must have columns for a position. If the file may be YAML, a line cannot be a header if it is a
 * comment, is separated only by spaces, or has a colon in its first cell. */
static CsvHeader try_header(const char *line, char separator, bool may_be_yaml)
{
    const bool is_comment = line[strspn(line, " \t")] == '#';
    /* If spaces separate the columns, a leading # is not a column. */
    CsvHeader header = {separator == ' ' && line[0] == '#' ? line + 1 : line, separator, 0, {0}};
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        header.indices[i] = NO_INDEX;
    }
    CsvRow row;
    const char *rest = row_read(&row, header.start, separator);
    for (size_t i = row.count; i-- > 0;) {
        const Heading heading = heading_read(row.cells[i]);
        if (heading.column != COLUMN_UNKNOWN) {
            header.indices[heading.column] = i;
            header.known_count++;
        }
    }
    const bool has_position = header_has(&header, COLUMN_AZIMUTH) ||
                              (header_has(&header, COLUMN_X) && header_has(&header, COLUMN_Y));
    const bool is_ambiguous = is_comment || separator == ' ' || strchr(row.cells[0], ':') != NULL;
    if (!has_position || (is_ambiguous && may_be_yaml) || (is_comment && header.known_count < 2)) {
        return (CsvHeader){0};
    }
    const bool is_alone =
        !is_comment && rest[strspn(rest, " \t\n")] == '\0' && header.known_count == row.count;
    return is_alone || is_followed_by_numbers(rest, separator) ? header : (CsvHeader){0};
}

CsvHeader header_find(const char *text)
{
    const bool may_be_yaml = has_yaml_key(text);
    CsvHeader best = {0};
    for (size_t i = 0; i < MAX_TITLE_ROWS && *text != '\0' && best.start == NULL; i++) {
        for (const char *separator = separators; *separator != '\0'; separator++) {
            const CsvHeader header = try_header(text, *separator, may_be_yaml);
            best = header.known_count > best.known_count ? header : best;
        }
        text += strcspn(text, "\n");
        text += *text == '\n' ? 1 : 0;
    }
    return best;
}
