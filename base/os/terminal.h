/* Finds the size of the terminal that shows stdout. */
#pragma once

#include <stddef.h>

typedef struct {
    size_t columns, rows;
} TerminalSize;

/* Returns zeros if stdout is not a terminal, or its size is not known. */
TerminalSize os_terminal_size(void);
