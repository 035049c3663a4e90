/* Holds the keyframes of a trajectory. The control thread builds them, and the audio thread only
 * reads them. Release them with free(). */
#pragma once

#include "base/error.h"
#include "config/scene/position.h"

enum {
    MAX_KEYFRAMES = 100000
};

#define LATEST_KEYFRAME_SECONDS 1e6

typedef struct {
    double seconds;
    double coordinates[3];
} Keyframe;

typedef struct Keyframes Keyframes;

struct Keyframes {
    /* Links the keyframes that the audio thread has returned to be freed. */
    Keyframes *next_retired;
    /* This is true for keyframes from a file. Otherwise the trajectory's `form` applies. */
    bool has_form;
    CoordinateForm form;
    size_t count; /* There is at least one keyframe, and their times increase. */
    size_t capacity;
    Keyframe items[];
};

/* Appends a keyframe. `*keyframes` is NULL before the first call, and each call may reallocate
 * it. */
bool keyframes_add(Keyframes **keyframes, Keyframe keyframe, Error *error);

/* Returns NULL when out of memory. */
Keyframes *keyframes_copy(const Keyframes *keyframes);

/* Returns an upper bound on the keyframes' distance from the centre. `keyframes` may be NULL.
 * `form` is used if the keyframes have no form of their own. */
double keyframes_reach(const Keyframes *keyframes, CoordinateForm form);
