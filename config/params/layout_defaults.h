/* A layout may supply defaults for a few parameters, as a TASCAR file does for the crossover. Such
 * a default applies unless the user has set the parameter, and it ends when the layout is
 * replaced. */
#pragma once

#include "config/scene/scene.h"

/* Call this when the scene's layout has changed. */
void layout_defaults_apply(Scene *scene);
/* Stores the values that the user has set in the scene as the layout defaults of `venue`. */
void layout_defaults_record(Venue *venue, const Scene *scene);
