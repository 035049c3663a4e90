/* All-round Ambisonic decoding (Zotter and Frank 2012): the bus is sampled by a dense grid of
 * virtual loudspeakers, and those are panned onto the real ones.
 *
 * By itself that is louder where loudspeakers are sparse or a hole is near, and pulls sources
 * towards the loudspeakers. So the level and the place of each virtual loudspeaker are then
 * adjusted, in a few rounds, by what a source in its direction gets wrong. */
#pragma once

#include "base/error.h"
#include "dsp/ambisonics/basis.h"

/* A row for each output, to be applied to the basis. On failure it has no values. */
Matrix allrad_design(const Basis *basis, OrderGains gains, const Layout *layout, Error *error);
