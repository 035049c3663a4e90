/* Draws a table of sources or outputs, with as many columns and rows as fit. */
#pragma once

#include "tools/cli/watch/canvas.h"
#include "tools/cli/watch/reasons.h"

typedef enum {
    COLUMN_NUMBER,
    COLUMN_NAME,
    COLUMN_POSITION,
    COLUMN_METHOD,
    COLUMN_GAIN,
    COLUMN_PEAK,
    COLUMN_BAR,
    COLUMN_FILE,
    COLUMN_TIME,
    COLUMN_COUNT,
} Column;

typedef struct {
    /* Each column has a text here, except the bar, which is drawn from `level_db`. */
    Label cells[COLUMN_COUNT];
    double level_db;
    Reasons reasons;
    const char *remark; /* This is shown if there are no reasons. It may be NULL. */
    bool is_unused;
} Row;

typedef struct {
    const char *title;
    Row rows[MAX_SOURCES];
    size_t count;
} Table;

/* Merges each run of unused rows that have the same reasons into one row. */
void table_fold(Table *table);

/* Draws the headings, and `count` rows starting at `first`. */
void table_draw(const Table *table, Canvas *canvas, size_t first, size_t count);
