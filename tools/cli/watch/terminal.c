#include "tools/cli/watch/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/os/terminal.h"

#define ALTERNATE_SCREEN "\033[?1049h"
#define NORMAL_SCREEN "\033[?1049l"
#define HIDE_CURSOR "\033[?25l"
#define SHOW_CURSOR "\033[?25h"
/* Wrapping is turned off because a terminal may draw a character wider than the C library says. */
#define STOP_WRAPPING "\033[?7l"
#define START_WRAPPING "\033[?7h"
#define PLAIN_TEXT "\033[m"
#define CURSOR_HOME "\033[H"

enum {
    DEFAULT_WIDTH = 80,
    DEFAULT_HEIGHT = 24,
    FRAME_SIZE = 65536,
};

static const struct {
    const char *sequence;
    Key key;
} keys[] = {
    {"q", KEY_QUIT},          {"k", KEY_UP},
    {"j", KEY_DOWN},          {" ", KEY_PAGE_DOWN},
    {"\033[A", KEY_UP},       {"\033OA", KEY_UP},
    {"\033[B", KEY_DOWN},     {"\033OB", KEY_DOWN},
    {"\033[5~", KEY_PAGE_UP}, {"\033[6~", KEY_PAGE_DOWN},
    {"\033[H", KEY_HOME},     {"\033[1~", KEY_HOME},
    {"\033[F", KEY_END},      {"\033[4~", KEY_END},
};

bool terminal_supports_full_screen(void)
{
    const char *type = getenv("TERM");
    return isatty(STDOUT_FILENO) && (type == NULL || strcmp(type, "dumb") != 0);
}

void terminal_enter(Terminal *terminal)
{
    /* A frame that is written in one piece does not flicker. */
    static char frame[FRAME_SIZE];
    setvbuf(stdout, frame, _IOFBF, sizeof frame);
    *terminal = (Terminal){.keyboard = -1};
    if (tcgetattr(STDIN_FILENO, &terminal->saved_mode) == 0) {
        struct termios mode = terminal->saved_mode;
        mode.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
        mode.c_cc[VMIN] = 1;
        mode.c_cc[VTIME] = 0;
        tcsetattr(STDIN_FILENO, TCSANOW, &mode);
        terminal->keyboard = STDIN_FILENO;
    }
    fputs(ALTERNATE_SCREEN HIDE_CURSOR STOP_WRAPPING, stdout);
}

void terminal_leave(const Terminal *terminal)
{
    if (terminal->keyboard >= 0) {
        tcsetattr(terminal->keyboard, TCSANOW, &terminal->saved_mode);
    }
    fputs(PLAIN_TEXT START_WRAPPING SHOW_CURSOR NORMAL_SCREEN, stdout);
    fflush(stdout);
}

Canvas terminal_begin_frame(void)
{
    fputs(CURSOR_HOME, stdout);
    const TerminalSize size = os_terminal_size();
    const char *no_colour = getenv("NO_COLOR");
    return (Canvas){
        .stream = stdout,
        .width = size.columns > 0 ? size.columns : DEFAULT_WIDTH,
        .height = size.rows > 0 ? size.rows : DEFAULT_HEIGHT,
        .is_screen = true,
        .has_colour = no_colour == NULL || no_colour[0] == '\0',
    };
}

Key terminal_read_key(Terminal *terminal)
{
    char byte = 0;
    const ssize_t size = read(terminal->keyboard, &byte, 1);
    if (size <= 0) {
        return size < 0 && (errno == EINTR || errno == EAGAIN) ? KEY_NONE : KEY_QUIT;
    }
    char *typed = terminal->typed;
    memmove(typed, typed + 1, TYPED_SIZE - 1);
    typed[TYPED_SIZE - 1] = byte;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const size_t length = strlen(keys[i].sequence);
        if (memcmp(typed + TYPED_SIZE - length, keys[i].sequence, length) == 0) {
            return keys[i].key;
        }
    }
    return KEY_NONE;
}
