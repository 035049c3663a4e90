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

struct Track {
    Track *next_retired; /* for its way back from the audio thread */
    bool has_form;       /* as a file has; otherwise the path's `form` holds */
    Form form;
    size_t count; /* 1 or more, in rising time */
    size_t capacity;
    Keyframe keyframes[];
};

/* `*track` is NULL before the first, and may move. */
bool track_add(Track **track, Keyframe keyframe, Error *error);

/* NULL when out of memory. */
Track *track_copy(const Track *track);

/* No point of the track, which may be NULL, is further from the centre. `form` is for one that has
 * no form of its own. */
double track_reach(const Track *track, Form form);
