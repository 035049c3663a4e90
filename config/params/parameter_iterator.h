/* Iterates over every parameter that has a value: first those of the scene, and then those of each
 * loudspeaker, group and source. It skips scene objects that have not been opened. An iteration can
 * be paused and resumed, however the scene changes in between. */
#pragma once

#include "config/params/address.h"

/* Advances `target` to the next parameter. Start with a zeroed target. Returns false after the last
 * parameter. */
bool parameter_iterator_next(const Scene *scene, Target *target);

/* Works like parameter_iterator_next(), but visits only what a show file must hold: each value
 * once, in the form in which it was given. */
bool parameter_iterator_next_saved(const Scene *scene, Target *target);
