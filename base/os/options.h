/* Parses long options on the command line, such as --layout. They are listed in an array of `struct
 * option`. */
#pragma once

#include <getopt.h>

/* Works like getopt_long() of GNU, and sets `optarg` and `optind`. If `short_options` begins with a
 * hyphen, an operand is returned in its place as option 1. */
int os_next_option(int count, char **arguments, const char *short_options,
                   const struct option *long_options);
