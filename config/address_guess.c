/* What was probably meant by an address that means nothing. */
#include <string.h>

#include "config/address_parts.h"

typedef struct {
    const char *unknown;
    char nearest[ADDRESS_SIZE];
    size_t distance;
} Guess;

static void consider(Guess *guess, const char *known)
{
    const size_t distance = text_distance(guess->unknown, known);
    if (distance < guess->distance && strcmp(guess->unknown, known) != 0) {
        guess->distance = distance;
        text_copy(guess->nearest, sizeof guess->nearest, known);
    }
}

bool address_fail_as_unknown(const char *address, Error *error)
{
    if (address_is_branch(address)) {
        return FAIL(error, "only the start of an address; 'recinto reference' lists them");
    }
    const AddressParts path = address_parts(address);
    const Part given = path.parts[path.number_part];
    const bool has_n =
        path.count > path.number_part && (part_is_number(given) || pattern_has_wildcards(given));
    const Part number = has_n ? given : (Part){"1", 1};
    Guess guess = {.unknown = address, .distance = SIZE_MAX};
    for (size_t i = 0; i < parameter_count; i++) {
        char known[ADDRESS_SIZE];
        text_copy(known, sizeof known, parameters[i].address);
        if (parameters[i].scope != SCOPE_SCENE) {
            address_with_number(parameters[i].address, number, known);
        }
        consider(&guess, known);
        /* A misspelt heading in a show file is nearest to a branch. */
        const AddressParts whole = address_parts(known);
        if (path.count > 0 && path.count < whole.count) {
            known[whole.parts[path.count].text - known - 1] = '\0';
            consider(&guess, known);
        }
    }
    return FAIL(error, "unknown address; the nearest is %s", guess.nearest);
}
