#include "config/formats/csv/table.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

typedef struct {
    const char *from;
    char separator;
    CsvRow *row;
    size_t used;
} RowParser;

static void put(RowParser *parser, char byte)
{
    if (parser->used + 1 < ROW_SIZE) {
        parser->row->text[parser->used++] = byte;
    } else {
        parser->row->is_complete = false;
    }
}

/* Returns the size in bytes of the white space character at `text`, or 0 if there is none. A tab
 * counts as white space unless it is the separator. */
static size_t blank_length(const char *text, char separator)
{
    if (text[0] == ' ' || (text[0] == '\t' && separator != '\t')) {
        return 1;
    }
    return strncmp(text, NO_BREAK_SPACE, 2) == 0 ? 2 : 0;
}

static void skip_blanks(RowParser *parser)
{
    while (blank_length(parser->from, parser->separator) > 0) {
        parser->from += blank_length(parser->from, parser->separator);
    }
}

static void copy_quoted(RowParser *parser)
{
    for (parser->from++; *parser->from != '\0' && parser->row->is_complete; parser->from++) {
        if (parser->from[0] == '"' && *++parser->from != '"') {
            return;
        }
        put(parser, *parser->from);
    }
    parser->row->is_complete = false;
}

static const char *read_cell(RowParser *parser)
{
    const size_t start = parser->used;
    if (*parser->from == '"') {
        copy_quoted(parser);
    }
    size_t end = parser->used;
    while (*parser->from != '\0' && *parser->from != '\n' && *parser->from != parser->separator) {
        const size_t blank = blank_length(parser->from, parser->separator);
        put(parser, (char)(blank > 0 ? ' ' : *parser->from));
        parser->from += larger(blank, 1);
        end = blank > 0 ? end : parser->used;
    }
    parser->used = end;
    put(parser, '\0');
    return parser->row->text + start;
}

const char *row_read(CsvRow *row, const char *text, char separator)
{
    RowParser parser = {text, separator, row, 0};
    row->count = 0;
    row->is_complete = true;
    row->text[ROW_SIZE - 1] = '\0';
    for (size_t i = 0; i < MAX_CELLS; i++) {
        row->cells[i] = "";
    }
    skip_blanks(&parser);
    for (size_t i = 0; *parser.from != '\0' && *parser.from != '\n'; i++) {
        const char *cell = read_cell(&parser);
        if (cell[0] != '\0' && i < MAX_CELLS) {
            row->cells[i] = cell;
            row->count = i + 1;
        } else if (cell[0] != '\0') {
            row->is_complete = false;
        }
        parser.from += *parser.from == separator ? 1 : 0;
        skip_blanks(&parser);
    }
    return parser.from + (*parser.from == '\n' ? 1 : 0);
}

const char *cell_read_number(const char *cell, double *number)
{
    static const char *const minuses[] = {"\xE2\x88\x92", "\xE2\x80\x93"};
    char text[NUMBER_TEXT_SIZE];
    double sign = 1;
    cell += cell[0] == '\'' ? 1 : 0;
    for (size_t i = 0; i < COUNT_OF(minuses); i++) {
        if (strncmp(cell, minuses[i], strlen(minuses[i])) == 0) {
            cell += strlen(minuses[i]);
            sign = -1;
        }
    }
    const size_t length = strspn(cell, "0123456789+-.,eE");
    if (length >= sizeof text) {
        return NULL;
    }
    text_copy(text, length + 1, cell);
    char *comma = strchr(text, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    const bool is_number = text_to_number(text, number) && isfinite(*number);
    *number *= sign;
    return is_number ? cell + length : NULL;
}

bool row_has_number(const CsvRow *row)
{
    for (size_t i = 0; i < row->count; i++) {
        double number = 0;
        if (cell_read_number(row->cells[i], &number) != NULL) {
            return true;
        }
    }
    return false;
}
