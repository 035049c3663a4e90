/* The keyframes of a path. The control thread makes a track, and the audio thread only reads it.
 * Release with free(). */
#pragma once

#include "base/error.h"
#include "config/scene/change.h"

enum {
    MAX_KEYFRAMES = 100000
};

#define LATEST_KEYFRAME_SECONDS 1e6

typedef struct {
    double seconds;
    double coordinates[3];
} Keyframe;

struct Keyframes {
    Keyframes *next_retired; /* for its way back from the audio thread */
    bool has_form;           /* as a file has; otherwise the path's `form` holds */
    Form form;
    size_t count; /* 1 or more, in rising time */
    size_t capacity;
    Keyframe items[];
};

/* `*track` is NULL before the first, and may move. */
bool keyframes_add(Keyframes **keyframes, Keyframe keyframe, Error *error);

/* NULL when out of memory. */
Keyframes *keyframes_copy(const Keyframes *keyframes);

/* No point of the track, which may be NULL, is further from the centre. `form` is for one that has
 * no form of its own. */
double keyframes_reach(const Keyframes *keyframes, Form form);
