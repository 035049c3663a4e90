#include "tools/cli/watch/table.h"

#include <string.h>

enum {
    /* Below this width, gaps and bars are shorter. */
    ROOMY_WIDTH = 100,
    /* This width is always reserved for the reasons, even if there are none, so that columns do not
     * appear and disappear. */
    REASON_WIDTH = 19,
    /* Beyond this width, a column such as the name may grow to the width of the canvas divided by
     * COLUMN_WIDTH_DIVISOR. */
    VERY_WIDE = 120,
    COLUMN_WIDTH_DIVISOR = 7,
    LONG_BAR = 10,
    SHORT_BAR = 6,
};

static const double lowest_bar_db = -60;
static const double hot_db = -6;

static const struct {
    const char *heading;
    size_t narrowest;
    size_t widest;
    bool is_right_aligned;
} columns[COLUMN_COUNT] = {
    [COLUMN_NUMBER] = {"", 0, 12, true},
    [COLUMN_NAME] = {"name", 0, 14, false},
    [COLUMN_POSITION] = {"azim elev  dist", 0, 15, true},
    [COLUMN_METHOD] = {"method", 0, 10, false},
    [COLUMN_GAIN] = {"gain", 5, 6, true},
    [COLUMN_PEAK] = {"peak", 4, 4, true},
    [COLUMN_BAR] = {"", SHORT_BAR, LONG_BAR, false},
    [COLUMN_FILE] = {"file", 0, 16, false},
    [COLUMN_TIME] = {"time", 0, 8, true},
};

/* On a narrow canvas, the last of these columns are left out. */
static const Column by_importance[COLUMN_COUNT] = {
    COLUMN_NUMBER,   COLUMN_PEAK,   COLUMN_NAME, COLUMN_GAIN, COLUMN_BAR,
    COLUMN_POSITION, COLUMN_METHOD, COLUMN_TIME, COLUMN_FILE,
};

static bool can_fold(const Row *first, const Row *next)
{
    return first->is_unused && next->is_unused &&
           strcmp(first->reasons.text, next->reasons.text) == 0;
}

void table_fold(Table *table)
{
    size_t kept = 0;
    for (size_t first = 0, end = 1; first < table->count; first = end++) {
        while (end < table->count && can_fold(&table->rows[first], &table->rows[end])) {
            end++;
        }
        Row row = table->rows[first];
        if (end - first > 1) {
            memset(row.cells, 0, sizeof row.cells);
            snprintf(row.cells[COLUMN_NUMBER], LABEL_SIZE, "%zu-%zu", first + 1, end);
        }
        table->rows[kept++] = row;
    }
    table->count = kept;
}

static size_t gap_on(const Canvas *canvas)
{
    return canvas->width < ROOMY_WIDTH ? 1 : 2;
}

static const char *heading_of(const Table *table, Column column)
{
    return column == COLUMN_NUMBER ? table->title : columns[column].heading;
}

/* Returns the width that the column needs, or 0 if no row has anything to show in it. */
static size_t wanted_width(const Table *table, Column column, const Canvas *canvas)
{
    if (column == COLUMN_BAR) {
        return canvas->width < ROOMY_WIDTH ? SHORT_BAR : LONG_BAR;
    }
    size_t width = column == COLUMN_PEAK ? 1 : 0;
    for (size_t i = 0; i < table->count; i++) {
        width = larger(width, canvas_width_of(table->rows[i].cells[column]));
    }
    if (width == 0) {
        return 0;
    }
    width = larger(width, larger(columns[column].narrowest, strlen(heading_of(table, column))));
    return canvas->width > VERY_WIDE ? smaller(width, canvas->width / COLUMN_WIDTH_DIVISOR)
                                     : smaller(width, columns[column].widest);
}

static void choose_widths(const Table *table, const Canvas *canvas, size_t widths[COLUMN_COUNT])
{
    size_t used = REASON_WIDTH;
    for (size_t rank = 0; rank < COLUMN_COUNT; rank++) {
        const Column column = by_importance[rank];
        const size_t width = wanted_width(table, column, canvas);
        const bool fits = column == COLUMN_NUMBER || used + width + gap_on(canvas) <= canvas->width;
        widths[column] = fits ? width : 0;
        used += widths[column] > 0 ? width + gap_on(canvas) : 0;
    }
}

static void draw_cell(Canvas *canvas, Column column, size_t width, TextStyle style,
                      const char *text)
{
    const size_t start = canvas->column;
    if (columns[column].is_right_aligned) {
        canvas_move_to(canvas, start + width - smaller(width, canvas_width_of(text)));
    }
    canvas_put_within(canvas, style, text, width);
    canvas_move_to(canvas, start + width + gap_on(canvas));
}

static void draw_bar(Canvas *canvas, size_t width, double level_db)
{
    const size_t start = canvas->column;
    const size_t lit = (size_t)ceil((double)width * clamp(1 - level_db / lowest_bar_db, 0, 1));
    char bar[LONG_BAR + 1] = {0};
    memset(bar, '|', lit);
    canvas_put(canvas, level_db > hot_db ? STYLE_WARNING : STYLE_GOOD, bar);
    memset(bar, '.', width);
    canvas_put(canvas, STYLE_DIM, bar + lit);
    canvas_move_to(canvas, start + width + gap_on(canvas));
}

static void draw_row(Canvas *canvas, const Row *row, const size_t widths[COLUMN_COUNT])
{
    const TextStyle style = row->is_unused ? STYLE_DIM : STYLE_PLAIN;
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        if (widths[column] == 0) {
            continue;
        }
        if (column == COLUMN_BAR) {
            draw_bar(canvas, widths[column], row->level_db);
        } else {
            draw_cell(canvas, column, widths[column], style, row->cells[column]);
        }
    }
    if (row->reasons.text[0] != '\0') {
        canvas_put(canvas, row->is_unused ? STYLE_DIM : STYLE_WARNING, row->reasons.text);
    } else if (row->remark != NULL) {
        canvas_put(canvas, STYLE_GOOD, row->remark);
    }
    canvas_end_line(canvas);
}

void table_draw(const Table *table, Canvas *canvas, size_t first, size_t count)
{
    size_t widths[COLUMN_COUNT];
    choose_widths(table, canvas, widths);
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        if (widths[column] > 0) {
            draw_cell(canvas, column, widths[column], STYLE_BOLD, heading_of(table, column));
        }
    }
    canvas_put(canvas, STYLE_BOLD, "why silent");
    canvas_end_line(canvas);
    for (size_t i = first; i < first + count; i++) {
        draw_row(canvas, &table->rows[i], widths);
    }
}
