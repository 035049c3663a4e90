#include "config/scene/keyframes.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"

enum {
    FIRST_CAPACITY = 16
};

/* Keyframes that are closer in time could give a speed too large to represent. */
static const double min_step_seconds = 1e-6;

static bool grow_if_full(Keyframes **keyframes)
{
    const Keyframes old = *keyframes != NULL ? **keyframes : (Keyframes){0};
    if (old.count < old.capacity) {
        return true;
    }
    const size_t capacity = larger(FIRST_CAPACITY, 2 * old.capacity);
    Keyframes *grown = realloc(*keyframes, sizeof(Keyframes) + capacity * sizeof(Keyframe));
    if (grown == NULL) {
        return false;
    }
    *grown = old;
    grown->capacity = capacity;
    *keyframes = grown;
    return true;
}

bool keyframes_add(Keyframes **keyframes, Keyframe keyframe, Error *error)
{
    const size_t count = *keyframes != NULL ? (*keyframes)->count : 0;
    if (count == MAX_KEYFRAMES) {
        return FAIL(error, "more than %d keyframes", MAX_KEYFRAMES);
    }
    const double last_seconds = count > 0 ? (*keyframes)->items[count - 1].seconds : -HUGE_VAL;
    if (keyframe.seconds < last_seconds + min_step_seconds / 2) {
        return FAIL(error, "its time is %g; expected a later one than the %g before it",
                    keyframe.seconds, last_seconds);
    }
    if (!grow_if_full(keyframes)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    (*keyframes)->items[count] = keyframe;
    (*keyframes)->count = count + 1;
    return true;
}

Keyframes *keyframes_copy(const Keyframes *keyframes)
{
    const size_t size = sizeof(Keyframes) + keyframes->count * sizeof(Keyframe);
    Keyframes *copy = malloc(size);
    if (copy != NULL) {
        memcpy(copy, keyframes, size);
        copy->capacity = copy->count;
    }
    return copy;
}

double keyframes_reach(const Keyframes *keyframes, CoordinateForm form)
{
    double largest[3] = {0};
    for (size_t i = 0; keyframes != NULL && i < keyframes->count; i++) {
        for (size_t axis = 0; axis < 3; axis++) {
            largest[axis] = fmax(largest[axis], fabs(keyframes->items[i].coordinates[axis]));
        }
    }
    const bool is_polar =
        (keyframes != NULL && keyframes->has_form ? keyframes->form : form) == FORM_POLAR;
    return is_polar ? largest[2] : vector_length((Vector){largest[0], largest[1], largest[2]});
}
