/* From an address, or a pattern, to the parameters it means. */
#pragma once

#include "config/params/parameters.h"
#include "config/scene/scene.h"
#include "osc/message.h"

/* A parameter of the scene, or of one source, speaker or group. */
typedef struct {
    const Parameter *parameter;
    size_t index; /* N, from 0 */
} Target;

enum {
    MOST_ADDRESS_PARTS = 5
};

/* For a target of a source or a group. */
static inline size_t target_object_index(Target target)
{
    return target.index + (target.parameter->scope == SCOPE_GROUP ? FIRST_GROUP : 0);
}

/* No N of that scope can ever be higher. */
size_t address_limit(const Scene *scene, Scope scope);
/* None is higher at present. */
size_t address_count(const Scene *scene, Scope scope);

/* Below that count, only the loudspeakers have numbers that are not in use. */
static inline bool target_is_gap(const Scene *scene, Target target)
{
    return target.parameter->scope == SCOPE_SPEAKER &&
           !scene->rig_config.venue.speakers[target.index].exists;
}

#define READ_ONLY_ERROR "this cannot be set; it can only be asked for, over OSC"

/* What a pattern can match. None matches a command. */
typedef enum {
    REACH_SETTINGS,
    REACH_READINGS, /* as well */
    REACH_FUTURE,   /* and the loudspeakers, outputs and cues that are not there yet */
} PatternReach;

/* Returns false, with an error, to stop. */
typedef bool TargetVisitor(Target target, void *context, Error *error);

/* False if the visitor stops, or if the address means nothing; then the error says what was
 * probably meant. */
bool address_visit(const Scene *scene, const char *address, PatternReach reach,
                   TargetVisitor *visitor, void *context, Error *error);

/* The same for an address that is no pattern. */
bool address_find(const Scene *scene, const char *address, Target *target, Error *error);

/* Its row, whatever its N is; NULL for a pattern or an unknown address. */
const Parameter *address_row(const char *address);

/* True if there are parameters below this address, as below /source/1. */
bool address_is_branch(const char *address);

/* Sets the error for an address that means nothing. Always false. */
bool address_fail_as_unknown(const char *address, Error *error);

void address_of(Target target, char address[ADDRESS_SIZE]);
