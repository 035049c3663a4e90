/* A list of sources or outputs, in as many columns and rows as there is room for. */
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
    Label cells[COLUMN_COUNT]; /* but for the bar, which is drawn from `level_db` */
    double level_db;
    Reasons reasons;
    const char *remark; /* shown if there are no reasons; may be NULL */
    bool is_unused;
} Row;

typedef struct {
    const char *title;
    Row rows[MAX_SOURCES];
    size_t count;
} Table;

/* Makes one row of each run of unused ones that have the same reasons. */
void table_fold(Table *table);

/* Draws the headings, and `count` rows from `first`. */
void table_draw(const Table *table, Canvas *canvas, size_t first, size_t count);
