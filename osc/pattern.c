#include "osc/pattern.h"

#include <stdint.h>
#include <string.h>

enum {
    LONGEST_NAME = 62
};

/* Bit n is set if the pattern so far can match the name's first n bytes. */
typedef uint64_t Reached;

size_t address_split(const char *address, Part *parts, size_t most)
{
    size_t count = 0;
    while (*address == '/' && count < most) {
        const size_t length = strcspn(++address, "/");
        parts[count++] = (Part){address, length};
        address += length;
    }
    return *address == '\0' ? count : 0;
}

bool pattern_has_wildcards(Part pattern)
{
    for (size_t i = 0; i < pattern.length; i++) {
        const char character = pattern.text[i];
        if (character == '*' || character == '?' || character == '[' || character == '{') {
            return true;
        }
    }
    return false;
}

static bool set_holds(Part set, char character)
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

static Reached after_set(Reached reached, Part set, Part name)
{
    Reached next = 0;
    for (size_t i = 0; i < name.length; i++) {
        if ((reached >> i & 1U) != 0 && set_holds(set, name.text[i])) {
            next |= (Reached)2 << i;
        }
    }
    return next;
}

static Reached after_word(Reached reached, Part word, Part name)
{
    Reached next = 0;
    for (size_t i = 0; i + word.length <= name.length; i++) {
        if ((reached >> i & 1U) != 0 && memcmp(name.text + i, word.text, word.length) == 0) {
            next |= (Reached)1 << (i + word.length);
        }
    }
    return next;
}

static Reached after_alternatives(Reached reached, Part list, Part name)
{
    Reached next = 0;
    size_t start = 0;
    for (size_t i = 0; i <= list.length; i++) {
        if (i == list.length || list.text[i] == ',') {
            next |= after_word(reached, (Part){list.text + start, i - start}, name);
            start = i + 1;
        }
    }
    return next;
}

/* Takes the first element off `pattern`. */
static Reached after_element(Reached reached, Part *pattern, Part name)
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
    *pattern = (Part){first + length, pattern->length - length};
    switch (*first) {
    case '*':
        return reached | (0 - reached); /* the lowest bit set, and all above it */
    case '?':
        return reached << 1U;
    case '[':
        return after_set(reached, (Part){first + 1, length - 2}, name);
    case '{':
        return after_alternatives(reached, (Part){first + 1, length - 2}, name);
    default:
        return after_word(reached, (Part){first, 1}, name);
    }
}

bool pattern_matches(Part pattern, Part name)
{
    if (name.length > LONGEST_NAME) {
        return false;
    }
    Reached reached = 1;
    while (pattern.length > 0 && reached != 0) {
        reached = after_element(reached, &pattern, name);
    }
    return (reached >> name.length & 1U) != 0;
}
