/* The two kinds of loudspeaker feed: one that gets distance compensation, and one that does not. */
#pragma once

#include "dsp/core/bus.h"

/* A feed is a bus that the rendering methods write to. It has one channel for each output. */
typedef enum {
    /* This feed is made for a listener at the centre (the sweet spot), as if all loudspeakers were
     * equally far away. It is then aligned in time and level. */
    FEED_CENTRED,
    /* This feed is made for the loudspeakers' real positions. Alignment would spoil it. */
    FEED_PLACED,
    FEED_COUNT,
} FeedKind;
