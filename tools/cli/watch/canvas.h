/* A text canvas, which writes styled lines within a given width and height. Everything that
 * `recinto watch` shows is escaped here, so a name cannot control the terminal or fake a row. */
#pragma once

#include <stdio.h>

#include "base/error.h"

enum {
    /* This is the width and the height of a canvas that is not on a screen. */
    UNBOUNDED = 100000
};

typedef enum {
    STYLE_PLAIN,
    STYLE_DIM,
    STYLE_BOLD,
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_ALARM,
} TextStyle;

typedef struct {
    FILE *stream;
    size_t width;
    size_t height;
    bool is_screen;
    bool has_colour;

    size_t row;
    size_t column;
    /* These spaces are counted in `column`, but are written only if text follows them. */
    size_t pending_spaces;
} Canvas;

/* Selects the locale that gives the widths of characters. Call this once, before the other
 * functions. */
void canvas_init_locale(void);

/* Returns how many columns the text takes when it is shown. */
size_t canvas_width_of(const char *text);

/* Writes the text. If it does not fit in `width` or on the canvas, it is cut and ends in a
 * tilde. */
void canvas_put_within(Canvas *canvas, TextStyle style, const char *text, size_t width);
void canvas_put(Canvas *canvas, TextStyle style, const char *text);

/* Writes one of several items that are separated by spaces. If the item does not fit on this line,
 * it starts a new line. */
PRINTF_LIKE(3) void canvas_item(Canvas *canvas, TextStyle style, const char *format, ...);

/* Moves to `column`, if that is to the right of the current column. */
void canvas_move_to(Canvas *canvas, size_t column);
void canvas_end_line(Canvas *canvas);
size_t canvas_rows_left(const Canvas *canvas);
