/* Visits every target that an OSC address pattern matches. */
#include <string.h>

#include "config/params/address_parts.h"
#include "config/scene/cue_list.h"

typedef struct {
    const Scene *scene;
    AddressParts given;
    PatternReach reach;
    /* Caches whether each N matches the pattern, so that this is not worked out again for each
     * row. */
    bool number_matches[MAX_SOURCES];
    size_t known_count;
    bool has_match;
} Search;

_Static_assert((int)MAX_CUES <= MAX_SOURCES && MAX_OUTPUTS <= MAX_SOURCES,
               "number_matches is also indexed by cue and by output");

/* A group that is not in use is matched only by a pattern that begins with a literal /group. */
static bool is_in_reach(const Search *search, Target target)
{
    const Scene *scene = search->scene;
    if (target.parameter->scope == SCOPE_GROUP) {
        return scene->objects.is_open[target_object_index(target)] ||
               !pattern_has_wildcards(search->given.parts[0]);
    }
    return search->reach == REACH_FUTURE || !target_is_gap(scene, target);
}

static bool target_matches(Search *search, Target target)
{
    if (target.parameter->scope == SCOPE_SCENE) {
        return true;
    }
    for (; search->known_count <= target.index; search->known_count++) {
        char number[NUMBER_TEXT_SIZE];
        search->number_matches[search->known_count] =
            pattern_matches(search->given.parts[search->given.number_part],
                            part_for_index(search->known_count, number));
    }
    return is_in_reach(search, target) && search->number_matches[target.index];
}

static bool visit_row(Search *search, const Parameter *row, TargetVisitor *visitor, void *context,
                      Error *error)
{
    const size_t count = search->reach == REACH_FUTURE ? address_limit(search->scene, row->scope)
                                                       : address_count(search->scene, row->scope);
    for (Target target = {row, 0}; target.index < count; target.index++) {
        if (target_matches(search, target)) {
            search->has_match = true;
            if (!visitor(target, context, error)) {
                return false;
            }
        }
    }
    return true;
}

/* A wildcard in the first part matches no readings except those of a source. A pattern for the
 * whole scene then gives values that can be set again, and no meters. */
static bool is_hidden(const Search *search, const Parameter *row)
{
    return row->reading != READING_NONE && !reading_is_of_source(row->reading) &&
           pattern_has_wildcards(search->given.parts[0]);
}

static const char *name_of(Scope scope)
{
    if (scope == SCOPE_CUE) {
        return "cue";
    }
    return scope == SCOPE_OUTPUT || scope == SCOPE_EAR ? "output" : "source or speaker";
}

static bool visit_pattern(Search *search, const char *pattern, TargetVisitor *visitor,
                          void *context, Error *error)
{
    const Parameter *last_row = NULL;
    bool has_skipped_row = false;
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        size_t parts_left = 0;
        if (!parameter_is_readable(row) || is_hidden(search, row) ||
            !parts_match_prefix(&search->given, row, &parts_left) || parts_left > 0) {
            continue;
        }
        const bool is_skipped = search->reach == REACH_SETTINGS && row->reading != READING_NONE;
        has_skipped_row |= is_skipped;
        last_row = is_skipped ? last_row : row;
        if (!is_skipped && !visit_row(search, row, visitor, context, error)) {
            return false;
        }
    }
    if (last_row == NULL) {
        return has_skipped_row ? FAIL(error, READ_ONLY_ERROR)
                               : address_fail_as_unknown(pattern, error);
    }
    return search->has_match || FAIL(error, "the pattern matches no %s", name_of(last_row->scope));
}

bool address_visit(const Scene *scene, const char *address, PatternReach reach,
                   TargetVisitor *visitor, void *context, Error *error)
{
    const size_t length = strlen(address);
    if (length >= ADDRESS_SIZE) {
        return FAIL(error, "the address is longer than %d bytes", ADDRESS_SIZE - 1);
    }
    if (pattern_has_wildcards((AddressPart){address, length})) {
        Search search = {.scene = scene, .given = address_parts(address), .reach = reach};
        return visit_pattern(&search, address, visitor, context, error);
    }
    Target target = {0};
    return address_find(scene, address, &target, error) && visitor(target, context, error);
}
