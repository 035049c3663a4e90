/* Params are the values that the audio thread keeps for the rows of the parameter table. They are
 * the fields of SourceParams, SceneParams and ObjectParams, and the trims of a loudspeaker. The
 * scene has the same structs, and holds in them the values that the ramps are heading for.
 *
 * Every param is a double or a FadingChoice. Its place in its struct is its id, so the code that
 * stores, sends and smooths params does not have to know them by name. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/os/realtime.h"

/* Holds a choice that is crossfading from one option to another. */
typedef struct {
    uint16_t from, to;
    float progress; /* This goes from 0 to 1. */
} FadingChoice;

/* Returns the weight of `option` in the crossfade, from 0 to 1. */
REALTIME static inline float choice_weight(FadingChoice choice, uint32_t option)
{
    const float outgoing = choice.from == option ? 1 - choice.progress : 0;
    const float incoming = choice.to == option ? choice.progress : 0;
    return outgoing + incoming;
}

/* Returns how far a switch has faded in, from 0 to 1. Weights have single precision. */
REALTIME static inline float switch_weight(double param)
{
    return (float)param;
}

enum {
    PARAM_SIZE = sizeof(double)
};
_Static_assert(sizeof(FadingChoice) == PARAM_SIZE, "all params have one size");

#define PARAM_ID(type, field) (offsetof(type, field) / PARAM_SIZE)

/* These two write one field of a struct of params. */
REALTIME static inline void params_set_number(void *params, size_t id, double number)
{
    memcpy((char *)params + id * PARAM_SIZE, &number, PARAM_SIZE);
}

REALTIME static inline void params_set_choice(void *params, size_t id, FadingChoice choice)
{
    memcpy((char *)params + id * PARAM_SIZE, &choice, PARAM_SIZE);
}

/* Compares two runs of params. `size` is in bytes. */
REALTIME static inline bool params_differ(const void *first, const void *second, size_t size)
{
    return memcmp(first, second, size) != 0;
}
