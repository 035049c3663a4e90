/* Settings as the lines of a score. Files inside `folder`, where the score will be, are named
 * relative to it. */
#pragma once

#include <stdio.h>

#include "config/settings.h"

/* A setting that has just been made in the scene, without its time. Writes nothing for one that no
 * line can repeat. */
void score_write_setting(FILE *stream, const Scene *scene, Target target, const Value *value,
                         const char *folder);

/* The lines at time 0 that make `scene` of `opening`. Each source's place and level are always
 * among them, so that the score starts right when it is played again live. */
void score_write_opening(FILE *stream, const Scene *scene, const Scene *opening,
                         const char *folder);
