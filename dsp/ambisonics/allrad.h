/* All-round Ambisonic decoding (AllRAD; Zotter and Frank 2012). A dense grid of virtual
 * loudspeakers samples the HOA bus, and each of them is panned onto the real loudspeakers.
 *
 * Plain AllRAD is louder where loudspeakers are sparse or near a hole in the layout, and it pulls
 * sources towards the loudspeakers. A few iterations therefore adjust the level and direction of
 * each virtual loudspeaker, to correct the errors of a source in its direction. */
#pragma once

#include "base/error.h"
#include "dsp/ambisonics/basis.h"

/* Returns a decoding matrix with a row for each output and a column for each harmonic of the basis.
 * On failure its `at` is NULL. */
Matrix allrad_design(const Basis *basis, OrderGains gains, const Layout *layout, Error *error);
