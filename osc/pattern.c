#include "osc/pattern.h"

#include <stdint.h>
#include <string.h>

enum {
    LONGEST_NAME = 62
};

/* Bit n is set if the pattern so far can match the name's first n bytes. */
typedef uint64_t MatchSet;

size_t address_split(const char *address, AddressPart *parts, size_t most)
{
    size_t count = 0;
    while (*address == '/' && count < most) {
        const size_t length = strcspn(++address, "/");
        parts[count++] = (AddressPart){address, length};
        address += length;
    }
    return *address == '\0' ? count : 0;
}

bool pattern_has_wildcards(AddressPart pattern)
{
    for (size_t i = 0; i < pattern.length; i++) {
        const char character = pattern.text[i];
        if (character == '*' || character == '?' || character == '[' || character == '{') {
            return true;
        }
    }
    return false;
}

static bool set_contains(AddressPart set, char character)
{
    const bool is_negated = set.length > 0 && set.text[0] == '!';
    bool is_listed = false;
    for (size_t i = is_negated ? 1 : 0; i < set.length; i++) {
        const char first = set.text[i];
        if (i + 2 < set.length && set.text[i + 1] == '-') {
            i += 2;
        }
        is_listed = is_listed || (character >= first && character <= set.text[i]);
    }
    return is_listed != is_negated;
}

static MatchSet after_set(MatchSet matched, AddressPart set, AddressPart name)
{
    MatchSet next = 0;
    for (size_t i = 0; i < name.length; i++) {
        if ((matched >> i & 1U) != 0 && set_contains(set, name.text[i])) {
            next |= (MatchSet)2 << i;
        }
    }
    return next;
}

static MatchSet after_word(MatchSet matched, AddressPart word, AddressPart name)
{
    MatchSet next = 0;
    for (size_t i = 0; i + word.length <= name.length; i++) {
        if ((matched >> i & 1U) != 0 && memcmp(name.text + i, word.text, word.length) == 0) {
            next |= (MatchSet)1 << (i + word.length);
        }
    }
    return next;
}

static MatchSet after_alternatives(MatchSet matched, AddressPart list, AddressPart name)
{
    MatchSet next = 0;
    size_t start = 0;
    for (size_t i = 0; i <= list.length; i++) {
        if (i == list.length || list.text[i] == ',') {
            next |= after_word(matched, (AddressPart){list.text + start, i - start}, name);
            start = i + 1;
        }
    }
    return next;
}

/* Removes the first element from `pattern`, and returns the set of matches after that element. */
static MatchSet after_element(MatchSet matched, AddressPart *pattern, AddressPart name)
{
    const char *first = pattern->text;
    const char *last = first;
    if (*first == '[' || *first == '{') {
        last = memchr(first, *first == '[' ? ']' : '}', pattern->length);
        if (last == NULL) {
            return 0;
        }
    }
    const size_t length = (size_t)(last - first) + 1;
    *pattern = (AddressPart){first + length, pattern->length - length};
    switch (*first) {
    case '*':
        return matched | (0 - matched); /* This sets every bit from the lowest set bit upwards. */
    case '?':
        return matched << 1U;
    case '[':
        return after_set(matched, (AddressPart){first + 1, length - 2}, name);
    case '{':
        return after_alternatives(matched, (AddressPart){first + 1, length - 2}, name);
    default:
        return after_word(matched, (AddressPart){first, 1}, name);
    }
}

bool pattern_matches(AddressPart pattern, AddressPart name)
{
    if (name.length > LONGEST_NAME) {
        return false;
    }
    MatchSet matched = 1;
    while (pattern.length > 0 && matched != 0) {
        matched = after_element(matched, &pattern, name);
    }
    return (matched >> name.length & 1U) != 0;
}
