/* Splits an OSC address at its slashes. Only the files that implement address.h use this header. */
#pragma once

#include "base/text.h"
#include "config/params/address.h"
#include "osc/pattern.h"

typedef struct {
    AddressPart parts[MAX_ADDRESS_PARTS];
    size_t count;
    size_t number_part; /* This is the index of the part where an N would be. */
} AddressParts;

/* The result has a count of 0 if the text is not an address or has too many parts. */
AddressParts address_parts(const char *address);

bool part_is_number(AddressPart part);
/* Writes the N for `index` (that is, index + 1) to `buffer`, and returns it as a part. */
AddressPart part_for_index(size_t index, char buffer[NUMBER_TEXT_SIZE]);

/* Writes a row's address, with `number` in place of its N if it has one. */
void address_with_number(const char *address, AddressPart number, char result[ADDRESS_SIZE]);

/* Returns true if the given parts match the start of the row's address. Any number or pattern
 * matches N. `parts_left` is set to the number of the row's parts that follow the given ones. */
bool parts_match_prefix(const AddressParts *given, const Parameter *parameter, size_t *parts_left);
