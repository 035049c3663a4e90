#include "base/text_distance.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

void spelling_init(Spelling *spelling, const char *text)
{
    *spelling = (Spelling){.length = strnlen(text, LONGEST_SPELLING)};
    for (size_t i = 0; i < spelling->length; i++) {
        const unsigned char byte = (unsigned char)text[i];
        spelling->position_bits[tolower(byte)] |= (uint64_t)1 << i;
        spelling->position_bits[toupper(byte)] |= (uint64_t)1 << i;
    }
}

/* This is Myers's bit-parallel algorithm, with Hyyro's extension for transpositions. It computes a
 * whole column of the table of distances at a time, as bit masks of where the distance goes up or
 * down by one. Speed matters in a flood of unknown addresses, since each address needs hundreds of
 * calls. */
size_t spelling_distance(const Spelling *spelling, const char *other)
{
    const size_t length = strnlen(other, LONGEST_SPELLING);
    if (spelling->length == 0) {
        return length;
    }
    const size_t last_row = spelling->length - 1;
    size_t distance = spelling->length;
    uint64_t vertical_plus = UINT64_MAX;
    uint64_t vertical_minus = 0;
    uint64_t diagonal_zero = 0;
    uint64_t earlier_matches = 0;
    for (size_t i = 0; i < length; i++) {
        const uint64_t matches = spelling->position_bits[(unsigned char)other[i]];
        const uint64_t transpositions = ((~diagonal_zero & matches) << 1U) & earlier_matches;
        const uint64_t carried = ((matches & vertical_plus) + vertical_plus) ^ vertical_plus;
        diagonal_zero = carried | matches | vertical_minus | transpositions;
        const uint64_t horizontal_plus = vertical_minus | ~(diagonal_zero | vertical_plus);
        const uint64_t horizontal_minus = diagonal_zero & vertical_plus;
        distance += horizontal_plus >> last_row & 1U;
        distance -= horizontal_minus >> last_row & 1U;
        const uint64_t shifted_plus = horizontal_plus << 1U | 1U;
        vertical_plus = horizontal_minus << 1U | ~(diagonal_zero | shifted_plus);
        vertical_minus = shifted_plus & diagonal_zero;
        earlier_matches = matches;
    }
    return distance;
}

size_t text_distance(const char *first, const char *second)
{
    Spelling spelling;
    spelling_init(&spelling, first);
    return spelling_distance(&spelling, second);
}
