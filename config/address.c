#include "config/address.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "osc/pattern.h"

enum {
    /* In /source/N/gain, the N. */
    NUMBER_PART = 1,
    DECIMAL = 10,
};

typedef struct {
    Part parts[MOST_ADDRESS_PARTS];
    size_t count;
} Path;

static Path split(const char *address)
{
    Path path = {0};
    path.count = address_split(address, path.parts, MOST_ADDRESS_PARTS);
    return path;
}

static bool is_number(Part part)
{
    return part.length > 0 && strspn(part.text, "0123456789") == part.length;
}

static bool is_numbered(const Path *path)
{
    return path->count > NUMBER_PART && is_number(path->parts[NUMBER_PART]);
}

/* Writes `address` with `number` in place of its second part. */
static void with_number(const char *address, Part number, char result[ADDRESS_SIZE])
{
    const Part old = split(address).parts[NUMBER_PART];
    snprintf(result, ADDRESS_SIZE, "%.*s%.*s%s", (int)(old.text - address), address,
             (int)number.length, number.text, old.text + old.length);
}

static Part number_text(size_t index, char buffer[NUMBER_TEXT_SIZE])
{
    return (Part){buffer, (size_t)snprintf(buffer, NUMBER_TEXT_SIZE, "%zu", index + 1)};
}

void address_of(Target target, char address[ADDRESS_SIZE])
{
    char number[NUMBER_TEXT_SIZE];
    if (target.parameter->scope == SCOPE_SCENE) {
        text_copy(address, ADDRESS_SIZE, target.parameter->address);
    } else {
        with_number(target.parameter->address, number_text(target.index, number), address);
    }
}

/* Whether the path matches the start of the row's address. Any number or pattern will do for N.
 * `parts_left` is how much of the row's address lies beyond the path. */
static bool leads_to(const Path *path, const Parameter *parameter, size_t *parts_left)
{
    const Path row = split(parameter->address);
    if (path->count == 0 || path->count > row.count) {
        return false;
    }
    *parts_left = row.count - path->count;
    for (size_t i = 0; i < path->count; i++) {
        const Part part = path->parts[i];
        const bool is_n = i == NUMBER_PART && parameter->scope != SCOPE_SCENE;
        if (is_n ? !is_number(part) && !pattern_has_wildcards(part)
                 : !pattern_matches(part, row.parts[i])) {
            return false;
        }
    }
    return true;
}

/* The row of an address that has a number for N; or NULL. Every message comes by here. */
static const Parameter *numbered_row(const char *address, const Path *path)
{
    const Part number = path->parts[NUMBER_PART];
    const size_t length = (size_t)(number.text - address);
    char general[ADDRESS_SIZE];
    if (length + 1 >= sizeof general) {
        return NULL;
    }
    memcpy(general, address, length);
    general[length] = 'N';
    text_copy(general + length + 1, sizeof general - length - 1, number.text + number.length);
    return parameter_named(general);
}

const Parameter *address_row(const char *address)
{
    const Path path = split(address);
    return is_numbered(&path) ? numbered_row(address, &path) : parameter_named(address);
}

bool address_is_branch(const char *address)
{
    /* Nearly every key of a saved scene is a row, and the search below is slow. */
    if (address_row(address) != NULL) {
        return false;
    }
    const Path path = split(address);
    for (size_t i = 0; i < parameter_count; i++) {
        size_t parts_left = 0;
        if (leads_to(&path, &parameters[i], &parts_left) && parts_left > 0) {
            return true;
        }
    }
    return false;
}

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
    const Path path = split(address);
    const bool has_n = is_numbered(&path) ||
                       (path.count > NUMBER_PART && pattern_has_wildcards(path.parts[NUMBER_PART]));
    const Part number = has_n ? path.parts[NUMBER_PART] : (Part){"1", 1};
    Guess guess = {.unknown = address, .distance = SIZE_MAX};
    for (size_t i = 0; i < parameter_count; i++) {
        char known[ADDRESS_SIZE];
        text_copy(known, sizeof known, parameters[i].address);
        if (parameters[i].scope != SCOPE_SCENE) {
            with_number(parameters[i].address, number, known);
        }
        consider(&guess, known);
        /* A misspelt heading in a show file is nearest to a branch. */
        const Path whole = split(known);
        if (path.count > 0 && path.count < whole.count) {
            known[whole.parts[path.count].text - known - 1] = '\0';
            consider(&guess, known);
        }
    }
    return FAIL(error, "unknown address; the nearest is %s", guess.nearest);
}

static size_t index_limit(const Scene *scene, Scope scope)
{
    if (scope == SCOPE_SCENE) {
        return 1;
    }
    if (scope == SCOPE_GROUP) {
        return MAX_GROUPS;
    }
    return scope == SCOPE_SOURCE ? scene->source_count : MAX_OUTPUTS;
}

bool address_find(const Scene *scene, const char *address, Target *target, Error *error)
{
    const Path path = split(address);
    if (!is_numbered(&path)) {
        *target = (Target){parameter_named(address), 0};
        const bool is_known = target->parameter != NULL && target->parameter->scope == SCOPE_SCENE;
        return is_known || address_fail_as_unknown(address, error);
    }
    const Part number = path.parts[NUMBER_PART];
    *target = (Target){numbered_row(address, &path), strtoul(number.text, NULL, DECIMAL) - 1};
    if (target->parameter == NULL) {
        return address_fail_as_unknown(address, error);
    }
    const Scope scope = target->parameter->scope;
    if (target->index >= index_limit(scene, scope)) {
        return FAIL(error, "there is no %.*s %.*s; expected 1 to %zu", (int)path.parts[0].length,
                    path.parts[0].text, (int)number.length, number.text, index_limit(scene, scope));
    }
    return true;
}

typedef struct {
    const Scene *scene;
    Path path;
    /* Whether each N matches: worked out once, and not again for each row. */
    bool is_chosen[MAX_SOURCES];
    size_t known_count;
} Search;

/* A group that is not in use is found only by a pattern that asks for groups. */
static bool exists(const Search *search, Target target)
{
    const Scene *scene = search->scene;
    if (target.parameter->scope == SCOPE_GROUP) {
        return scene->compositions.is_open[target_performer(target)] ||
               !pattern_has_wildcards(search->path.parts[0]);
    }
    return target.parameter->scope == SCOPE_SOURCE ||
           scene->plan.venue.speakers[target.index].exists;
}

static bool is_chosen(Search *search, Target target)
{
    if (target.parameter->scope == SCOPE_SCENE) {
        return true;
    }
    for (; search->known_count <= target.index; search->known_count++) {
        char number[NUMBER_TEXT_SIZE];
        search->is_chosen[search->known_count] = pattern_matches(
            search->path.parts[NUMBER_PART], number_text(search->known_count, number));
    }
    return exists(search, target) && search->is_chosen[target.index];
}

static bool visit_pattern(const Scene *scene, const char *pattern, TargetVisitor *visitor,
                          void *context, Error *error)
{
    Search search = {.scene = scene, .path = split(pattern)};
    bool is_known = false;
    bool has_match = false;
    for (size_t i = 0; i < parameter_count; i++) {
        const Parameter *parameter = &parameters[i];
        size_t parts_left = 0;
        const bool has_value =
            parameter_is_in_scene(parameter) || parameter->reading != READING_NONE;
        if (!has_value || !leads_to(&search.path, parameter, &parts_left) || parts_left > 0) {
            continue;
        }
        is_known = true;
        for (size_t index = 0; index < index_limit(scene, parameter->scope); index++) {
            const Target target = {parameter, index};
            if (!is_chosen(&search, target)) {
                continue;
            }
            has_match = true;
            if (!visitor(target, context, error)) {
                return false;
            }
        }
    }
    if (!is_known) {
        return address_fail_as_unknown(pattern, error);
    }
    return has_match || FAIL(error, "the pattern matches no source or speaker");
}

bool address_visit(const Scene *scene, const char *address, TargetVisitor *visitor, void *context,
                   Error *error)
{
    const size_t length = strlen(address);
    if (length >= ADDRESS_SIZE) {
        return FAIL(error, "the address is longer than %d bytes", ADDRESS_SIZE - 1);
    }
    if (pattern_has_wildcards((Part){address, length})) {
        return visit_pattern(scene, address, visitor, context, error);
    }
    Target target = {0};
    return address_find(scene, address, &target, error) && visitor(target, context, error);
}
