#include "config/params/address.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/params/address_parts.h"
#include "config/scene/cue_list.h"

enum {
    DECIMAL = 10
};

static bool is_numbered(const AddressParts *given)
{
    return given->count > given->number_part && part_is_number(given->parts[given->number_part]);
}

void address_of(Target target, char address[ADDRESS_SIZE])
{
    char number[NUMBER_TEXT_SIZE];
    address_with_number(target.parameter->address, part_for_index(target.index, number), address);
}

/* Returns the row of an address that has a number in place of N, or NULL. This runs for every such
 * message, so it must be fast. */
static const Parameter *numbered_row(const char *address, const AddressParts *given)
{
    const AddressPart number = given->parts[given->number_part];
    const size_t length = (size_t)(number.text - address);
    char generic[ADDRESS_SIZE];
    if (length + 1 >= sizeof generic) {
        return NULL;
    }
    memcpy(generic, address, length);
    generic[length] = 'N';
    text_copy(generic + length + 1, sizeof generic - length - 1, number.text + number.length);
    return parameter_named(generic);
}

const Parameter *address_row(const char *address)
{
    const AddressParts given = address_parts(address);
    return is_numbered(&given) ? numbered_row(address, &given) : parameter_named(address);
}

bool address_is_branch(const char *address)
{
    /* Check for a row first, because nearly every key of a saved scene is a row and the search
     * below is slow. */
    if (address_row(address) != NULL) {
        return false;
    }
    const AddressParts given = address_parts(address);
    for (size_t i = 0; i < parameter_count; i++) {
        size_t parts_left = 0;
        if (parts_match_prefix(&given, &parameters[i], &parts_left) && parts_left > 0) {
            return true;
        }
    }
    return false;
}

size_t address_limit(const Scene *scene, Scope scope)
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
    return scope == SCOPE_OUTPUT ? venue_output_count(&scene->rig_config.venue)
                                 : address_limit(scene, scope);
}

bool address_find(const Scene *scene, const char *address, Target *target, Error *error)
{
    const AddressParts given = address_parts(address);
    if (!is_numbered(&given)) {
        *target = (Target){parameter_named(address), 0};
        const bool is_known = target->parameter != NULL && target->parameter->scope == SCOPE_SCENE;
        return is_known || address_fail_as_unknown(address, error);
    }
    const AddressPart owner = given.parts[given.number_part - 1];
    const AddressPart number = given.parts[given.number_part];
    *target = (Target){numbered_row(address, &given), strtoul(number.text, NULL, DECIMAL) - 1};
    if (target->parameter == NULL) {
        return address_fail_as_unknown(address, error);
    }
    const Scope scope = target->parameter->scope;
    if (target->index >= address_limit(scene, scope)) {
        return FAIL(error, "there is no %.*s %.*s; expected 1 to %zu", (int)owner.length,
                    owner.text, (int)number.length, number.text, address_limit(scene, scope));
    }
    return true;
}
