/* Lines of text within a width and a height. All that is shown comes through here, and is escaped,
 * so no name can steer the terminal or forge a row. */
#pragma once

#include <stdio.h>

#include "base/error.h"

enum {
    /* The width and height of a page that is not on a screen. */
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
    size_t pending_spaces; /* counted in `column`, and written only if something follows */
} Canvas;

/* Call once, before any of the others. */
void canvas_init_locale(void);

/* How many columns the text takes when it is shown. */
size_t canvas_width_of(const char *text);

/* What does not fit in `width`, or on the page, is cut, and ends in a tilde. */
void canvas_put_within(Canvas *canvas, TextStyle style, const char *text, size_t width);
void canvas_put(Canvas *canvas, TextStyle style, const char *text);

/* One of several that are set apart by spaces. It starts a new line if that saves cutting it. */
PRINTF_LIKE(3) void canvas_item(Canvas *canvas, TextStyle style, const char *format, ...);

/* Goes on to that column, if it is further right. */
void canvas_move_to(Canvas *canvas, size_t column);
void canvas_end_line(Canvas *canvas);
size_t canvas_rows_left(const Canvas *canvas);
