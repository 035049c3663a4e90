/* Suggests the nearest known address when an address is unknown, for example because it is
 * misspelt. */
#include <string.h>

#include "base/text_distance.h"
#include "config/params/address_parts.h"

typedef struct {
    const char *unknown;
    Spelling spelling;
    char nearest[ADDRESS_SIZE];
    size_t distance;
} Guess;

static void consider(Guess *guess, const char *known)
{
    const size_t distance = spelling_distance(&guess->spelling, known);
    if (distance < guess->distance && strcmp(guess->unknown, known) != 0) {
        guess->distance = distance;
        text_copy(guess->nearest, sizeof guess->nearest, known);
    }
}

/* The nearest match for a misspelt heading in a show file is a branch, not a whole address. This
 * function cuts `known` down to a branch of `part_count` parts. */
static void consider_branch(Guess *guess, char *known, size_t part_count)
{
    char *slash = known;
    for (size_t i = 0; i < part_count && slash != NULL; i++) {
        slash = strchr(slash + 1, '/');
    }
    if (part_count > 0 && slash != NULL) {
        *slash = '\0';
        consider(guess, known);
    }
}

bool address_fail_as_unknown(const char *address, Error *error)
{
    if (address_is_branch(address)) {
        return FAIL(error, "only the start of an address; 'recinto reference' lists them");
    }
    const AddressParts given = address_parts(address);
    const AddressPart candidate = given.parts[given.number_part];
    const bool has_n = given.count > given.number_part &&
                       (part_is_number(candidate) || pattern_has_wildcards(candidate));
    const AddressPart number = has_n ? candidate : (AddressPart){"1", 1};
    Guess guess = {.unknown = address, .distance = SIZE_MAX};
    spelling_init(&guess.spelling, address);
    for (size_t i = 0; i < parameter_count; i++) {
        char known[ADDRESS_SIZE];
        address_with_number(parameters[i].address, number, known);
        consider(&guess, known);
        consider_branch(&guess, known, given.count);
    }
    return FAIL(error, "unknown address; the nearest is %s", guess.nearest);
}
