/* Uses the terminal on stdout in full-screen mode, and reads keys from stdin. */
#pragma once

#include <termios.h>

#include "tools/cli/watch/canvas.h"

typedef enum {
    KEY_NONE,
    KEY_QUIT,
    KEY_UP,
    KEY_DOWN,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_HOME,
    KEY_END,
} Key;

enum {
    TYPED_SIZE = 8
};

typedef struct {
    int keyboard; /* This is the keyboard's file descriptor, or -1 if there is none. */
    struct termios saved_mode;
    char typed[TYPED_SIZE]; /* Holds the latest bytes, with no terminating zero. */
} Terminal;

bool terminal_supports_full_screen(void);

void terminal_enter(Terminal *terminal);
void terminal_leave(const Terminal *terminal);

/* Returns a canvas of the window's current size, which draws over the previous frame. Flush stdout
 * to show it. */
Canvas terminal_begin_frame(void);

/* Reads one byte, which must already be waiting, and returns the key that it completes, or
 * KEY_NONE. The end of the input gives KEY_QUIT. */
Key terminal_read_key(Terminal *terminal);
