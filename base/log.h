/* Messages to the user, on stderr. Never from the audio thread. */
#pragma once

#include "base/error.h"

/* Writes "PROGRAM: message" as one line. Control characters are escaped, so that text from a
 * file or the network can neither forge a line nor steer the terminal. */
PRINTF_LIKE(1) void log_line(const char *format, ...);
