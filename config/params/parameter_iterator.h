/* A walk through every parameter that has a value: the scene's, then each loudspeaker's, group's
 * and source's, but for compositions that have not been opened. It can be left and taken up again,
 * whatever happens to the scene meanwhile. */
#pragma once

#include "config/params/address.h"

/* Start with a target of all zeros. False after the last. */
bool parameter_iterator_next(const Scene *scene, Target *target);

/* The same, but only to what a show file has to hold: each value once, in the form it was given. */
bool parameter_iterator_next_saved(const Scene *scene, Target *target);
