#include "config/address_parts.h"

#include <stdio.h>
#include <string.h>

AddressParts address_parts(const char *address)
{
    static const char meters[] = "/meter/";
    AddressParts path = {.number_part = strncmp(address, meters, strlen(meters)) == 0 ? 2 : 1};
    path.count = address_split(address, path.parts, MOST_ADDRESS_PARTS);
    return path;
}

bool part_is_number(Part part)
{
    return part.length > 0 && strspn(part.text, "0123456789") == part.length;
}

void address_with_number(const char *address, Part number, char result[ADDRESS_SIZE])
{
    const AddressParts path = address_parts(address);
    const Part old = path.parts[path.number_part];
    snprintf(result, ADDRESS_SIZE, "%.*s%.*s%s", (int)(old.text - address), address,
             (int)number.length, number.text, old.text + old.length);
}

Part part_for_index(size_t index, char buffer[NUMBER_TEXT_SIZE])
{
    return (Part){buffer, (size_t)snprintf(buffer, NUMBER_TEXT_SIZE, "%zu", index + 1)};
}

bool parts_lead_to(const AddressParts *path, const Parameter *parameter, size_t *parts_left)
{
    const AddressParts row = address_parts(parameter->address);
    if (path->count == 0 || path->count > row.count) {
        return false;
    }
    *parts_left = row.count - path->count;
    for (size_t i = 0; i < path->count; i++) {
        const Part part = path->parts[i];
        const bool is_n = i == row.number_part && parameter->scope != SCOPE_SCENE;
        if (is_n ? !part_is_number(part) && !pattern_has_wildcards(part)
                 : !pattern_matches(part, row.parts[i])) {
            return false;
        }
    }
    return true;
}
