/* An address cut at its slashes, for the files behind address.h. */
#pragma once

#include "base/text.h"
#include "config/params/address.h"
#include "osc/pattern.h"

typedef struct {
    Part parts[MOST_ADDRESS_PARTS];
    size_t count;
    size_t number_part; /* where an N would be */
} AddressParts;

/* With a count of 0 if it is no address, or has too many parts. */
AddressParts address_parts(const char *address);

bool part_is_number(Part part);
/* The N for that index, which is written in `buffer`. */
Part part_for_index(size_t index, char buffer[NUMBER_TEXT_SIZE]);

/* Writes a row's address, with `number` in place of its N if it has one. */
void address_with_number(const char *address, Part number, char result[ADDRESS_SIZE]);

/* Whether the path matches the start of the row's address. Any number or pattern will do for N.
 * `parts_left` is how much of the row's address lies beyond the path. */
bool parts_match_prefix(const AddressParts *given, const Parameter *parameter, size_t *parts_left);
