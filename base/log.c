#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/os/process.h"
#include "base/text.h"

void log_line(const char *format, ...)
{
    char message[2 * ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    char escaped[2 * sizeof message];
    text_escape(escaped, sizeof escaped, message, "");
    fprintf(stderr, "%s: %s\n", os_program_name(), escaped);
}
