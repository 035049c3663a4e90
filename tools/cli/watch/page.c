#include "tools/cli/watch/page.h"

#include <locale.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/bounds.h"
#include "base/text.h"

#define RESET_TONE "\033[m"
#define ERASE_TO_THE_RIGHT "\033[K"

enum {
    ESCAPED_SIZE = 4 * TEXT_SIZE,
    ITEM_GAP = 3,
    FIRST_EMBEDDING = 0x202A,
    LAST_OVERRIDE = 0x202E,
    FIRST_ISOLATE = 0x2066,
    LAST_ISOLATE = 0x2069,
};

static const char *const tone_codes[] = {
    [TONE_PLAIN] = "",        [TONE_QUIET] = "\033[2m",    [TONE_STRONG] = "\033[1m",
    [TONE_GOOD] = "\033[32m", [TONE_WARNING] = "\033[33m", [TONE_ALARM] = "\033[1;31m",
};

typedef struct {
    size_t length;
    size_t width;
    bool is_showable;
} Character;

/* The daemon's text is UTF-8, whatever the user's locale is. */
void page_learn_widths(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
}

/* These would reorder the rest of the row. */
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

size_t page_width_of(const char *text)
{
    char escaped[ESCAPED_SIZE];
    text_escape(escaped, sizeof escaped, text, "");
    return width_of_escaped(escaped);
}

static void write_escaped(Page *page, const char *text, size_t room)
{
    const bool is_cut = width_of_escaped(text) > room;
    const size_t end = page->column + room - (is_cut ? 1 : 0);
    while (*text != '\0') {
        const Character character = first_character(text);
        if (page->column + character.width > end) {
            break;
        }
        if (character.is_showable) {
            fwrite(text, 1, character.length, page->stream);
        } else {
            fputc('?', page->stream);
        }
        page->column += character.width;
        text += character.length;
    }
    if (is_cut) {
        fputc('~', page->stream);
        page->column++;
    }
}

void page_put_within(Page *page, Tone tone, const char *text, size_t width)
{
    const size_t room = smaller(width, page->width - page->column);
    if (room == 0 || page->row >= page->height || text[0] == '\0') {
        return;
    }
    char escaped[ESCAPED_SIZE];
    text_escape(escaped, sizeof escaped, text, "");
    const bool is_coloured = page->has_colour && tone != TONE_PLAIN;
    fprintf(page->stream, "%*s%s", (int)page->owed_spaces, "", is_coloured ? tone_codes[tone] : "");
    page->owed_spaces = 0;
    write_escaped(page, escaped, room);
    fputs(is_coloured ? RESET_TONE : "", page->stream);
}

void page_put(Page *page, Tone tone, const char *text)
{
    page_put_within(page, tone, text, page->width);
}

void page_item(Page *page, Tone tone, const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (page->column > 0 && page->column + ITEM_GAP + page_width_of(text) > page->width) {
        page_end_line(page);
    }
    if (page->column > 0) {
        page_move_to(page, page->column + ITEM_GAP);
    }
    page_put(page, tone, text);
}

void page_move_to(Page *page, size_t column)
{
    const size_t reached = larger(page->column, smaller(column, page->width));
    page->owed_spaces += reached - page->column;
    page->column = reached;
}

void page_end_line(Page *page)
{
    if (page->row >= page->height) {
        return;
    }
    /* In a full line the cursor stays on the last character, which would be erased. */
    if (page->is_screen && page->column - page->owed_spaces < page->width) {
        fputs(ERASE_TO_THE_RIGHT, page->stream);
    }
    page->row++;
    page->column = 0;
    page->owed_spaces = 0;
    /* After a screen's last line it would scroll. */
    if (page->row < page->height) {
        fputc('\n', page->stream);
    }
}

size_t page_rows_left(const Page *page)
{
    return page->height - page->row;
}
