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
    TONE_PLAIN,
    TONE_QUIET,
    TONE_STRONG,
    TONE_GOOD,
    TONE_WARNING,
    TONE_ALARM,
} Tone;

typedef struct {
    FILE *stream;
    size_t width;
    size_t height;
    bool is_screen;
    bool has_colour;

    size_t row;
    size_t column;
    size_t owed_spaces; /* counted in `column`, and written only if something follows */
} Page;

/* Call once, before any of the others. */
void page_learn_widths(void);

/* How many columns the text takes when it is shown. */
size_t page_width_of(const char *text);

/* What does not fit in `width`, or on the page, is cut, and ends in a tilde. */
void page_put_within(Page *page, Tone tone, const char *text, size_t width);
void page_put(Page *page, Tone tone, const char *text);

/* One of several that are set apart by spaces. It starts a new line if that saves cutting it. */
PRINTF_LIKE(3) void page_item(Page *page, Tone tone, const char *format, ...);

/* Goes on to that column, if it is further right. */
void page_move_to(Page *page, size_t column);
void page_end_line(Page *page);
size_t page_rows_left(const Page *page);
