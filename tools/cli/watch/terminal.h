/* The terminal on stdout as a whole screen, and the keys on stdin. */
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
    int keyboard; /* -1 if there is none */
    struct termios saved_mode;
    char typed[TYPED_SIZE]; /* the latest bytes, not terminated */
} Terminal;

bool terminal_supports_full_screen(void);

void terminal_enter(Terminal *terminal);
void terminal_leave(const Terminal *terminal);

/* A page of the size that the window now has, to draw over the last. Flush stdout to show it. */
Canvas terminal_begin_frame(void);

/* Reads a byte, which must be waiting. The end of the input is KEY_QUIT. */
Key terminal_read_key(Terminal *terminal);
