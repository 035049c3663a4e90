/* Finds the parameters that an OSC address or address pattern refers to. */
#pragma once

#include "config/params/parameters.h"
#include "config/scene/scene.h"
#include "osc/message.h"

/* A target is one parameter of the scene, or of one source, loudspeaker or group. */
typedef struct {
    const Parameter *parameter;
    size_t index; /* This is the N in the address, minus 1. */
} Target;

enum {
    MAX_ADDRESS_PARTS = 5
};

/* Returns the object index of a target that belongs to a source or a group. */
static inline size_t target_object_index(Target target)
{
    return target.index + (target.parameter->scope == SCOPE_GROUP ? FIRST_GROUP : 0);
}

/* Returns the highest N that an address in the scope can ever have. */
size_t address_limit(const Scene *scene, Scope scope);
/* Returns the highest N that an address in the scope can have at present. */
size_t address_count(const Scene *scene, Scope scope);

/* Returns true if the target's N is within address_count() but not in use. Only loudspeakers have
 * such gaps. */
static inline bool target_is_gap(const Scene *scene, Target target)
{
    return target.parameter->scope == SCOPE_SPEAKER &&
           !scene->rig_config.venue.speakers[target.index].exists;
}

#define READ_ONLY_ERROR "this cannot be set; it can only be asked for, over OSC"

/* Says which targets a pattern can match. A pattern never matches a command. */
typedef enum {
    /* Matches the parameters that can be set. */
    REACH_SETTINGS,
    /* Also matches read-only addresses. */
    REACH_READINGS,
    /* Also matches the loudspeakers, outputs and cues that do not exist yet. */
    REACH_FUTURE,
} PatternReach;

/* A visitor returns false, and sets the error, to stop the search. */
typedef bool TargetVisitor(Target target, void *context, Error *error);

/* Calls the visitor for each target that the address or pattern matches. Returns false if the
 * visitor stops or if the address is unknown. For an unknown address, the error suggests the
 * nearest known one. */
bool address_visit(const Scene *scene, const char *address, PatternReach reach,
                   TargetVisitor *visitor, void *context, Error *error);

/* Finds the target of an address that is not a pattern. It fails as address_visit() does. */
bool address_find(const Scene *scene, const char *address, Target *target, Error *error);

/* Returns the address's row in the parameter table, whatever its N is. Returns NULL for a pattern
 * or an unknown address. */
const Parameter *address_row(const char *address);

/* Returns true if there are parameters below this address, as there are below /source/1. */
bool address_is_branch(const char *address);

/* Sets the error for an unknown address, and always returns false. */
bool address_fail_as_unknown(const char *address, Error *error);

void address_of(Target target, char address[ADDRESS_SIZE]);
