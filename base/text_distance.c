#include "base/text_distance.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

void spelling_init(Spelling *spelling, const char *text)
{
    *spelling = (Spelling){.length = strnlen(text, LONGEST_SPELLING)};
    for (size_t i = 0; i < spelling->length; i++) {
        const unsigned char byte = (unsigned char)text[i];
        spelling->places[tolower(byte)] |= (uint64_t)1 << i;
        spelling->places[toupper(byte)] |= (uint64_t)1 << i;
    }
}

/* The table of distances is worked out a whole column at a time, as the bits of where it rises and
 * falls (Myers's method, with Hyyro's swaps). A flood of unknown addresses asks for it hundreds of
 * times for each. */
size_t spelling_distance(const Spelling *spelling, const char *other)
{
    const size_t length = strnlen(other, LONGEST_SPELLING);
    if (spelling->length == 0) {
        return length;
    }
    const size_t last_row = spelling->length - 1;
    size_t distance = spelling->length;
    uint64_t rises_down = UINT64_MAX;
    uint64_t falls_down = 0;
    uint64_t level_diagonal = 0;
    uint64_t earlier_matches = 0;
    for (size_t i = 0; i < length; i++) {
        const uint64_t matches = spelling->places[(unsigned char)other[i]];
        const uint64_t swaps = ((~level_diagonal & matches) << 1U) & earlier_matches;
        const uint64_t carried = ((matches & rises_down) + rises_down) ^ rises_down;
        level_diagonal = carried | matches | falls_down | swaps;
        const uint64_t rises_across = falls_down | ~(level_diagonal | rises_down);
        const uint64_t falls_across = level_diagonal & rises_down;
        distance += rises_across >> last_row & 1U;
        distance -= falls_across >> last_row & 1U;
        const uint64_t rises_above = rises_across << 1U | 1U;
        rises_down = falls_across << 1U | ~(level_diagonal | rises_above);
        falls_down = rises_above & level_diagonal;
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
