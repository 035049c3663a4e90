/* The built-in layouts, and layouts in files. */
#pragma once

#include "config/scene/rig_config.h"

#define LAYOUT_NAMES                                                                               \
    "headphones, stereo, quad, octagon, diamond, 5.1, 7.1, 7.1.4, cube, ring:N[:RADIUS], "         \
    "line:N:SPACING[:DISTANCE]"

/* Fills `venue` from a layout's name, or from a file. */
bool layout_load(Venue *venue, const char *name, const Context *context, Error *error);
