/* The terminal that stdout is shown on. */
#pragma once

#include <stddef.h>

typedef struct {
    size_t columns, rows;
} TerminalSize;

/* Returns zeros if stdout is not a terminal, or its size is not known. */
TerminalSize os_terminal_size(void);
