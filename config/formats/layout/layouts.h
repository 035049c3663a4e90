/* Loads a loudspeaker layout, either a built-in one (stereo, 5.1, a ring and so on) or a file. */
#pragma once

#include "config/scene/rig_config.h"

#define LAYOUT_NAMES                                                                               \
    "headphones, stereo, quad, octagon, diamond, 5.1, 7.1, 7.1.4, cube, ring:N[:RADIUS], "         \
    "line:N:SPACING[:DISTANCE]"

/* Fills `venue`. `name` is the name of a built-in layout or of a layout file. */
bool layout_load(Venue *venue, const char *name, const MessageContext *context, Error *error);
