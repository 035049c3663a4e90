#include "tools/cli/watch/canvas.h"

#include <locale.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/bounds.h"
#include "base/text.h"

#define RESET_STYLE "\033[m"
#define ERASE_TO_THE_RIGHT "\033[K"

enum {
    ESCAPED_SIZE = 4 * TEXT_SIZE,
    ITEM_GAP = 3,
    FIRST_EMBEDDING = 0x202A,
    LAST_OVERRIDE = 0x202E,
    FIRST_ISOLATE = 0x2066,
    LAST_ISOLATE = 0x2069,
};

static const char *const style_codes[] = {
    [STYLE_PLAIN] = "",        [STYLE_DIM] = "\033[2m",      [STYLE_BOLD] = "\033[1m",
    [STYLE_GOOD] = "\033[32m", [STYLE_WARNING] = "\033[33m", [STYLE_ALARM] = "\033[1;31m",
};

typedef struct {
    size_t length;
    size_t width;
    bool is_printable;
} Character;

/* The daemon's text is UTF-8, whatever the user's locale is. */
void canvas_init_locale(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
}

/* Returns true for the Unicode bidirectional controls, which would reorder the rest of the row. */
static bool changes_direction(wchar_t code)
{
    return (code >= FIRST_EMBEDDING && code <= LAST_OVERRIDE) ||
           (code >= FIRST_ISOLATE && code <= LAST_ISOLATE);
}

static Character first_character(const char *text)
{
    mbstate_t state = {0};
    wchar_t code = 0;
    const size_t available = strnlen(text, MB_CUR_MAX);
    const size_t length = mbrtowc(&code, text, available, &state);
    if (length > available) {
        return (Character){.length = 1, .width = 1};
    }
    const int width = wcwidth(code);
    if (width < 0 || changes_direction(code)) {
        return (Character){.length = length, .width = 1};
    }
    return (Character){length, (size_t)width, true};
}

static size_t width_of_escaped(const char *text)
{
    size_t width = 0;
    while (*text != '\0') {
        const Character character = first_character(text);
        width += character.width;
        text += character.length;
    }
    return width;
}

size_t canvas_width_of(const char *text)
{
    char escaped[ESCAPED_SIZE];
    text_escape(escaped, sizeof escaped, text, "");
    return width_of_escaped(escaped);
}

static void write_escaped(Canvas *canvas, const char *text, size_t max_width)
{
    const bool is_cut = width_of_escaped(text) > max_width;
    const size_t end = canvas->column + max_width - (is_cut ? 1 : 0);
    while (*text != '\0') {
        const Character character = first_character(text);
        if (canvas->column + character.width > end) {
            break;
        }
        if (character.is_printable) {
            fwrite(text, 1, character.length, canvas->stream);
        } else {
            fputc('?', canvas->stream);
        }
        canvas->column += character.width;
        text += character.length;
    }
    if (is_cut) {
        fputc('~', canvas->stream);
        canvas->column++;
    }
}

void canvas_put_within(Canvas *canvas, TextStyle style, const char *text, size_t width)
{
    const size_t max_width = smaller(width, canvas->width - canvas->column);
    if (max_width == 0 || canvas->row >= canvas->height || text[0] == '\0') {
        return;
    }
    char escaped[ESCAPED_SIZE];
    text_escape(escaped, sizeof escaped, text, "");
    const bool is_coloured = canvas->has_colour && style != STYLE_PLAIN;
    fprintf(canvas->stream, "%*s%s", (int)canvas->pending_spaces, "",
            is_coloured ? style_codes[style] : "");
    canvas->pending_spaces = 0;
    write_escaped(canvas, escaped, max_width);
    fputs(is_coloured ? RESET_STYLE : "", canvas->stream);
}

void canvas_put(Canvas *canvas, TextStyle style, const char *text)
{
    canvas_put_within(canvas, style, text, canvas->width);
}

void canvas_item(Canvas *canvas, TextStyle style, const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (canvas->column > 0 && canvas->column + ITEM_GAP + canvas_width_of(text) > canvas->width) {
        canvas_end_line(canvas);
    }
    if (canvas->column > 0) {
        canvas_move_to(canvas, canvas->column + ITEM_GAP);
    }
    canvas_put(canvas, style, text);
}

void canvas_move_to(Canvas *canvas, size_t column)
{
    const size_t reached = larger(canvas->column, smaller(column, canvas->width));
    canvas->pending_spaces += reached - canvas->column;
    canvas->column = reached;
}

void canvas_end_line(Canvas *canvas)
{
    if (canvas->row >= canvas->height) {
        return;
    }
    /* In a full line the cursor stays on the last character, so erasing would remove that
     * character. */
    if (canvas->is_screen && canvas->column - canvas->pending_spaces < canvas->width) {
        fputs(ERASE_TO_THE_RIGHT, canvas->stream);
    }
    canvas->row++;
    canvas->column = 0;
    canvas->pending_spaces = 0;
    /* A newline after the last line would scroll the screen. */
    if (canvas->row < canvas->height) {
        fputc('\n', canvas->stream);
    }
}

size_t canvas_rows_left(const Canvas *canvas)
{
    return canvas->height - canvas->row;
}
