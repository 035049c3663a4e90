#pragma once

#include "dsp/core/bus.h"

/* The loudspeakers' sound as the methods make it, by output. */
typedef enum {
    /* Made for a listener at the centre, as if all stood equally far away. It is aligned. */
    FEED_CENTRED,
    /* Made for the places where they really stand, which alignment would spoil. */
    FEED_PLACED,
    FEED_COUNT,
} FeedKind;
