#include "base/os/terminal.h"

#include <sys/ioctl.h>
#include <unistd.h>

TerminalSize os_terminal_size(void)
{
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    return (TerminalSize){size.ws_col, size.ws_row};
}
