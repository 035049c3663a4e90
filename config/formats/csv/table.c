#include "config/formats/csv/table.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

typedef struct {
    const char *from;
    char separator;
    Row *row;
    size_t used;
} Cutter;

static void put(Cutter *cutter, char byte)
{
    if (cutter->used + 1 < ROW_SIZE) {
        cutter->row->text[cutter->used++] = byte;
    } else {
        cutter->row->is_whole = false;
    }
}

/* How many bytes of white space stand at `text`, which a tab is unless it separates. */
static size_t blank_length(const char *text, char separator)
{
    if (text[0] == ' ' || (text[0] == '\t' && separator != '\t')) {
        return 1;
    }
    return strncmp(text, NO_BREAK_SPACE, 2) == 0 ? 2 : 0;
}

static void skip_blanks(Cutter *cutter)
{
    while (blank_length(cutter->from, cutter->separator) > 0) {
        cutter->from += blank_length(cutter->from, cutter->separator);
    }
}

static void copy_quoted(Cutter *cutter)
{
    for (cutter->from++; *cutter->from != '\0' && cutter->row->is_whole; cutter->from++) {
        if (cutter->from[0] == '"' && *++cutter->from != '"') {
            return;
        }
        put(cutter, *cutter->from);
    }
    cutter->row->is_whole = false;
}

static const char *cut_cell(Cutter *cutter)
{
    const size_t start = cutter->used;
    if (*cutter->from == '"') {
        copy_quoted(cutter);
    }
    size_t end = cutter->used;
    while (*cutter->from != '\0' && *cutter->from != '\n' && *cutter->from != cutter->separator) {
        const size_t blank = blank_length(cutter->from, cutter->separator);
        put(cutter, (char)(blank > 0 ? ' ' : *cutter->from));
        cutter->from += larger(blank, 1);
        end = blank > 0 ? end : cutter->used;
    }
    cutter->used = end;
    put(cutter, '\0');
    return cutter->row->text + start;
}

const char *row_read(Row *row, const char *text, char separator)
{
    Cutter cutter = {text, separator, row, 0};
    row->count = 0;
    row->is_whole = true;
    row->text[ROW_SIZE - 1] = '\0';
    for (size_t i = 0; i < MAX_CELLS; i++) {
        row->cells[i] = "";
    }
    skip_blanks(&cutter);
    for (size_t i = 0; *cutter.from != '\0' && *cutter.from != '\n'; i++) {
        const char *cell = cut_cell(&cutter);
        if (cell[0] != '\0' && i < MAX_CELLS) {
            row->cells[i] = cell;
            row->count = i + 1;
        } else if (cell[0] != '\0') {
            row->is_whole = false;
        }
        cutter.from += *cutter.from == separator ? 1 : 0;
        skip_blanks(&cutter);
    }
    return cutter.from + (*cutter.from == '\n' ? 1 : 0);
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

bool row_has_number(const Row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        double number = 0;
        if (cell_read_number(row->cells[i], &number) != NULL) {
            return true;
        }
    }
    return false;
}
