/* Finds the name of the running program, and starts the program again as a child process. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* Returns the name that the program was started under, without its folder. */
const char *os_program_name(void);

/* Works like pipe(), but a child process inherits neither end, even if another thread starts one at
 * that moment. On failure it returns false and sets errno. */
bool os_pipe(int ends[2]);

/* Starts this program again, with `output` as its stdout. The list of arguments ends with NULL.
 * Returns 0, or the cause of the failure as an errno value. */
int os_spawn_self(pid_t *process, char *const *arguments, int output);
