/* Logs messages for the user on stderr. Never log from the audio thread. */
#pragma once

#include "base/error.h"

/* Writes "PROGRAM: message" as one line. Control characters are escaped, so that text from a file
 * or the network cannot forge a log line or send commands to the terminal. */
PRINTF_LIKE(1) void log_line(const char *format, ...);
