/* OSC 1.0 address patterns, one part of an address at a time. liblo's matcher lets * cross a
 * slash and can take exponential time; this one takes the pattern's length times the name's. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* What stands between two slashes. Not terminated. */
typedef struct {
    const char *text;
    size_t length;
} Part;

/* Splits "/a/b" into its parts. Returns how many, or 0 if it is no address or has over `most`. */
size_t address_split(const char *address, Part *parts, size_t most);

bool pattern_has_wildcards(Part pattern);

/* Knows ? * [a-c] [!a-c] and {one,two}. A name of over 62 bytes matches nothing. */
bool pattern_matches(Part pattern, Part name);
