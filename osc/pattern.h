/* Matches OSC 1.0 address patterns (wildcards), one part of an address at a time. liblo's matcher
 * lets * cross a slash and can take exponential time. The time of this matcher is proportional to
 * the pattern's length times the name's length. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* A part is the text between two slashes of an address. It has no terminator. */
typedef struct {
    const char *text;
    size_t length;
} AddressPart;

/* Splits "/a/b" into its parts, and returns how many there are. Returns 0 if the text is not an
 * address or has more than `most` parts. */
size_t address_split(const char *address, AddressPart *parts, size_t most);

bool pattern_has_wildcards(AddressPart pattern);

/* The pattern may use ? * [a-c] [!a-c] and {one,two}. A name of more than 62 bytes never
 * matches. */
bool pattern_matches(AddressPart pattern, AddressPart name);
