#include "base/os/options.h"

#include <stddef.h>

int os_next_option(int count, char **arguments, const char *short_options,
                   const struct option *long_options)
{
    return getopt_long(count, arguments, short_options, long_options, NULL);
}
