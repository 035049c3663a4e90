#include "config/scene/track.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 16
};

/* Closer keyframes would make a speed that no number holds. */
static const double least_step_seconds = 1e-6;

static bool make_room(Track **track)
{
    const Track old = *track != NULL ? **track : (Track){0};
    if (old.count < old.capacity) {
        return true;
    }
    const size_t capacity = larger(FIRST_CAPACITY, 2 * old.capacity);
    Track *grown = realloc(*track, sizeof(Track) + capacity * sizeof(Keyframe));
    if (grown == NULL) {
        return false;
    }
    *grown = old;
    grown->capacity = capacity;
    *track = grown;
    return true;
}

bool track_add(Track **track, Keyframe keyframe, Error *error)
{
    const size_t count = *track != NULL ? (*track)->count : 0;
    if (count == MAX_KEYFRAMES) {
        return FAIL(error, "more than %d keyframes", MAX_KEYFRAMES);
    }
    const double last_seconds = count > 0 ? (*track)->keyframes[count - 1].seconds : -HUGE_VAL;
    if (keyframe.seconds < last_seconds + least_step_seconds / 2) {
        return FAIL(error, "its time is %g; expected a later one than the %g before it",
                    keyframe.seconds, last_seconds);
    }
    if (!make_room(track)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    (*track)->keyframes[count] = keyframe;
    (*track)->count = count + 1;
    return true;
}

Track *track_copy(const Track *track)
{
    const size_t size = sizeof(Track) + track->count * sizeof(Keyframe);
    Track *copy = malloc(size);
    if (copy != NULL) {
        memcpy(copy, track, size);
        copy->capacity = copy->count;
    }
    return copy;
}

double track_reach(const Track *track, Form form)
{
    double most[3] = {0};
    for (size_t i = 0; track != NULL && i < track->count; i++) {
        for (size_t axis = 0; axis < 3; axis++) {
            most[axis] = fmax(most[axis], fabs(track->keyframes[i].coordinates[axis]));
        }
    }
    const bool is_polar = (track != NULL && track->has_form ? track->form : form) == FORM_POLAR;
    return is_polar ? most[2] : vector_length((Vector){most[0], most[1], most[2]});
}
