/* A layout may bring a value for a few parameters, as a TASCAR file does for the crossover. It
 * holds unless the user has set that parameter, and goes with the layout. */
#pragma once

#include "config/scene/scene.h"

/* Call when the scene's layout has changed. */
void layout_defaults_apply(Scene *scene);
/* Makes what the user has set in the scene the advice of `venue`. */
void layout_defaults_record(Venue *venue, const Scene *scene);
