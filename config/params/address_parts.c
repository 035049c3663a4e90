#include "config/params/address_parts.h"

#include <stdio.h>
#include <string.h>

AddressParts address_parts(const char *address)
{
    static const char meters[] = "/meter/";
    AddressParts given = {.number_part = strncmp(address, meters, strlen(meters)) == 0 ? 2 : 1};
    given.count = address_split(address, given.parts, MAX_ADDRESS_PARTS);
    return given;
}

bool part_is_number(AddressPart part)
{
    return part.length > 0 && strspn(part.text, "0123456789") == part.length;
}

void address_with_number(const char *address, AddressPart number, char result[ADDRESS_SIZE])
{
    text_copy(result, ADDRESS_SIZE, address);
    const char *n = strchr(address, 'N');
    if (n != NULL) {
        const size_t start = (size_t)(n - address);
        const size_t end = smaller(start + number.length, ADDRESS_SIZE - 1);
        memcpy(result + start, number.text, end - start);
        text_copy(result + end, ADDRESS_SIZE - end, n + 1);
    }
}

AddressPart part_for_index(size_t index, char buffer[NUMBER_TEXT_SIZE])
{
    return (AddressPart){buffer, (size_t)snprintf(buffer, NUMBER_TEXT_SIZE, "%zu", index + 1)};
}

/* Rules out most rows by their first letter, which is faster than splitting their addresses. */
static bool first_letter_may_match(AddressPart first, const Parameter *parameter)
{
    return first.text[0] == parameter->address[1] ||
           pattern_has_wildcards((AddressPart){first.text, 1});
}

bool parts_match_prefix(const AddressParts *given, const Parameter *parameter, size_t *parts_left)
{
    if (given->count == 0 || !first_letter_may_match(given->parts[0], parameter)) {
        return false;
    }
    const AddressParts row = address_parts(parameter->address);
    if (given->count > row.count) {
        return false;
    }
    *parts_left = row.count - given->count;
    for (size_t i = 0; i < given->count; i++) {
        const AddressPart part = given->parts[i];
        const bool is_n = i == row.number_part && parameter->scope != SCOPE_SCENE;
        if (is_n ? !part_is_number(part) && !pattern_has_wildcards(part)
                 : !pattern_matches(part, row.parts[i])) {
            return false;
        }
    }
    return true;
}
