#include "config/address.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/cues.h"
#include "osc/pattern.h"

enum {
    DECIMAL = 10
};

typedef struct {
    Part parts[MOST_ADDRESS_PARTS];
    size_t count;
    size_t number_part; /* where an N would be */
} SplitAddress;

static SplitAddress split(const char *address)
{
    static const char meters[] = "/meter/";
    SplitAddress path = {.number_part = strncmp(address, meters, strlen(meters)) == 0 ? 2 : 1};
    path.count = address_split(address, path.parts, MOST_ADDRESS_PARTS);
    return path;
}

static bool is_number(Part part)
{
    return part.length > 0 && strspn(part.text, "0123456789") == part.length;
}

static bool is_numbered(const SplitAddress *path)
{
    return path->count > path->number_part && is_number(path->parts[path->number_part]);
}

/* Writes `address` with `number` in place of its N. */
static void with_number(const char *address, Part number, char result[ADDRESS_SIZE])
{
    const SplitAddress path = split(address);
    const Part old = path.parts[path.number_part];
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
static bool leads_to(const SplitAddress *path, const Parameter *parameter, size_t *parts_left)
{
    const SplitAddress row = split(parameter->address);
    if (path->count == 0 || path->count > row.count) {
        return false;
    }
    *parts_left = row.count - path->count;
    for (size_t i = 0; i < path->count; i++) {
        const Part part = path->parts[i];
        const bool is_n = i == row.number_part && parameter->scope != SCOPE_SCENE;
        if (is_n ? !is_number(part) && !pattern_has_wildcards(part)
                 : !pattern_matches(part, row.parts[i])) {
            return false;
        }
    }
    return true;
}

/* The row of an address that has a number for N; or NULL. Every message comes by here. */
static const Parameter *numbered_row(const char *address, const SplitAddress *path)
{
    const Part number = path->parts[path->number_part];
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
    const SplitAddress path = split(address);
    return is_numbered(&path) ? numbered_row(address, &path) : parameter_named(address);
}

bool address_is_branch(const char *address)
{
    /* Nearly every key of a saved scene is a row, and the search below is slow. */
    if (address_row(address) != NULL) {
        return false;
    }
    const SplitAddress path = split(address);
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
    const SplitAddress path = split(address);
    const Part given = path.parts[path.number_part];
    const bool has_n =
        path.count > path.number_part && (is_number(given) || pattern_has_wildcards(given));
    const Part number = has_n ? given : (Part){"1", 1};
    Guess guess = {.unknown = address, .distance = SIZE_MAX};
    for (size_t i = 0; i < parameter_count; i++) {
        char known[ADDRESS_SIZE];
        text_copy(known, sizeof known, parameters[i].address);
        if (parameters[i].scope != SCOPE_SCENE) {
            with_number(parameters[i].address, number, known);
        }
        consider(&guess, known);
        /* A misspelt heading in a show file is nearest to a branch. */
        const SplitAddress whole = split(known);
        if (path.count > 0 && path.count < whole.count) {
            known[whole.parts[path.count].text - known - 1] = '\0';
            consider(&guess, known);
        }
    }
    return FAIL(error, "unknown address; the nearest is %s", guess.nearest);
}

/* No N can ever be higher. */
static size_t index_limit(const Scene *scene, Scope scope)
{
    const size_t limits[] = {
        [SCOPE_SCENE] = 1,
        [SCOPE_SOURCE] = scene->source_count,
        [SCOPE_SPEAKER] = MAX_OUTPUTS,
        [SCOPE_GROUP] = MAX_GROUPS,
        [SCOPE_CUE] = MAX_CUES,
        [SCOPE_OUTPUT] = MAX_OUTPUTS,
        [SCOPE_EAR] = EAR_COUNT,
    };
    return limits[scope];
}

size_t address_count(const Scene *scene, Scope scope)
{
    if (scope == SCOPE_CUE) {
        return scene->cues != NULL ? scene->cues->count : 0;
    }
    return scope == SCOPE_OUTPUT ? venue_output_count(&scene->plan.venue)
                                 : index_limit(scene, scope);
}

bool address_find(const Scene *scene, const char *address, Target *target, Error *error)
{
    const SplitAddress path = split(address);
    if (!is_numbered(&path)) {
        *target = (Target){parameter_named(address), 0};
        const bool is_known = target->parameter != NULL && target->parameter->scope == SCOPE_SCENE;
        return is_known || address_fail_as_unknown(address, error);
    }
    const Part owner = path.parts[path.number_part - 1];
    const Part number = path.parts[path.number_part];
    *target = (Target){numbered_row(address, &path), strtoul(number.text, NULL, DECIMAL) - 1};
    if (target->parameter == NULL) {
        return address_fail_as_unknown(address, error);
    }
    const Scope scope = target->parameter->scope;
    if (target->index >= index_limit(scene, scope)) {
        return FAIL(error, "there is no %.*s %.*s; expected 1 to %zu", (int)owner.length,
                    owner.text, (int)number.length, number.text, index_limit(scene, scope));
    }
    return true;
}

typedef struct {
    const Scene *scene;
    SplitAddress path;
    Reach reach;
    /* Whether each N matches: worked out once, and not again for each row. */
    bool is_chosen[MAX_SOURCES];
    size_t known_count;
    bool has_match;
} Search;

/* A group that is not in use is found only by a pattern that asks for groups. */
static bool is_in_reach(const Search *search, Target target)
{
    const Scene *scene = search->scene;
    if (target.parameter->scope == SCOPE_GROUP) {
        return scene->compositions.is_open[target_performer(target)] ||
               !pattern_has_wildcards(search->path.parts[0]);
    }
    return search->reach == REACH_FUTURE || !target_is_gap(scene, target);
}

static bool is_chosen(Search *search, Target target)
{
    if (target.parameter->scope == SCOPE_SCENE) {
        return true;
    }
    for (; search->known_count <= target.index; search->known_count++) {
        char number[NUMBER_TEXT_SIZE];
        search->is_chosen[search->known_count] = pattern_matches(
            search->path.parts[search->path.number_part], number_text(search->known_count, number));
    }
    return is_in_reach(search, target) && search->is_chosen[target.index];
}

static bool visit_row(Search *search, const Parameter *row, TargetVisitor *visitor, void *context,
                      Error *error)
{
    const size_t count = search->reach == REACH_FUTURE ? index_limit(search->scene, row->scope)
                                                       : address_count(search->scene, row->scope);
    for (Target target = {row, 0}; target.index < count; target.index++) {
        if (is_chosen(search, target)) {
            search->has_match = true;
            if (!visitor(target, context, error)) {
                return false;
            }
        }
    }
    return true;
}

/* So that a pattern for the whole scene gives what can be set again, and no meters. */
static bool is_hidden(const Search *search, const Parameter *row)
{
    return row->reading != READING_NONE && !reading_is_of_source(row->reading) &&
           pattern_has_wildcards(search->path.parts[0]);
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
            !leads_to(&search->path, row, &parts_left) || parts_left > 0) {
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
        return has_skipped_row ? FAIL(error, ONLY_A_READING)
                               : address_fail_as_unknown(pattern, error);
    }
    return search->has_match || FAIL(error, "the pattern matches no %s", name_of(last_row->scope));
}

bool address_visit(const Scene *scene, const char *address, Reach reach, TargetVisitor *visitor,
                   void *context, Error *error)
{
    const size_t length = strlen(address);
    if (length >= ADDRESS_SIZE) {
        return FAIL(error, "the address is longer than %d bytes", ADDRESS_SIZE - 1);
    }
    if (pattern_has_wildcards((Part){address, length})) {
        Search search = {.scene = scene, .path = split(address), .reach = reach};
        return visit_pattern(&search, address, visitor, context, error);
    }
    Target target = {0};
    return address_find(scene, address, &target, error) && visitor(target, context, error);
}
