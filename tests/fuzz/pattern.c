/* Fuzzes OSC address patterns. An input with a line end is a pattern and a name, for the matcher.
 * Any other input is one address, which is looked up in a scene. */
#include <stdlib.h>
#include <string.h>

#include "config/params/address.h"
#include "config/params/defaults.h"
#include "osc/pattern.h"
#include "tests/fuzz/support/harness.h"

enum {
    /* The reference matcher takes exponential time. */
    LONGEST_COMPARED_PATTERN = 20,
    LONGEST_COMPARED_NAME = 8,
};

static bool matches_reference(const char *pattern, const char *name);

static bool is_in_set(const char *set, const char *end, char character)
{
    if (set == end) {
        return false;
    }
    const bool is_range = end - set >= 3 && set[1] == '-';
    return (character >= set[0] && character <= set[is_range ? 2 : 0]) ||
           is_in_set(set + (is_range ? 3 : 1), end, character);
}

static bool matches_set(const char *set, const char *name)
{
    const char *end = strchr(set, ']');
    const bool is_negated = set[0] == '!';
    return end != NULL && name[0] != '\0' &&
           is_in_set(set + (is_negated ? 1 : 0), end, name[0]) != is_negated &&
           matches_reference(end + 1, name + 1);
}

static bool matches_alternatives(const char *list, const char *name)
{
    const char *end = strchr(list, '}');
    const size_t length = strcspn(list, ",}");
    return end != NULL &&
           ((strncmp(list, name, length) == 0 && matches_reference(end + 1, name + length)) ||
            (list[length] == ',' && matches_alternatives(list + length + 1, name)));
}

/* This reference matcher tries every possibility, as OSC 1.0 describes it. */
static bool matches_reference(const char *pattern, const char *name)
{
    switch (pattern[0]) {
    case '\0':
        return name[0] == '\0';
    case '*':
        return matches_reference(pattern + strspn(pattern, "*"), name) ||
               (name[0] != '\0' && matches_reference(pattern, name + 1));
    case '[':
        return matches_set(pattern + 1, name);
    case '{':
        return matches_alternatives(pattern + 1, name);
    default:
        return name[0] != '\0' && (pattern[0] == '?' || pattern[0] == name[0]) &&
               matches_reference(pattern + 1, name + 1);
    }
}

/* The address of each target that a pattern reaches must match the pattern, part by part. */
static bool check_target(Target target, void *pattern, Error *error)
{
    (void)error;
    char address[ADDRESS_SIZE];
    address_of(target, address);
    AddressPart patterns[MAX_ADDRESS_PARTS];
    AddressPart names[MAX_ADDRESS_PARTS];
    const size_t count = address_split(address, names, MAX_ADDRESS_PARTS);
    REQUIRE(count > 0 && address_split(pattern, patterns, MAX_ADDRESS_PARTS) == count);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(!pattern_has_wildcards(patterns[i]) || pattern_matches(patterns[i], names[i]));
    }
    return true;
}

static void visit_scene(char *pattern)
{
    static Scene *scene = NULL;
    Error error = {0};
    scene = scene != NULL ? scene : scene_create(&error);
    REQUIRE(scene != NULL);
    is_accepted(address_visit(scene, pattern, REACH_READINGS, check_target, pattern, &error),
                &error);
}

bool fuzz(Input input)
{
    char *name = strdup(input.bytes);
    REQUIRE(name != NULL);
    char *pattern = strsep(&name, "\n");
    if (name != NULL) {
        const bool is_match = pattern_matches((AddressPart){pattern, strlen(pattern)},
                                              (AddressPart){name, strlen(name)});
        REQUIRE(strlen(pattern) > LONGEST_COMPARED_PATTERN ||
                strlen(name) > LONGEST_COMPARED_NAME ||
                is_match == matches_reference(pattern, name));
    } else {
        visit_scene(pattern);
    }
    free(pattern);
    return true;
}
