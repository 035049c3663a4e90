/* The upmix filters, which derive a centre, two surrounds and a bass channel from a stereo pair. */
#pragma once

#include "dsp/convolution/filter_matrix.h"
#include "dsp/core/format.h"

enum {
    UPMIX_CENTRE,
    UPMIX_LEFT_SURROUND,
    UPMIX_RIGHT_SURROUND,
    UPMIX_BASS,
    UPMIX_COUNT,
};

/* The surrounds are delayed by this time. The Hilbert transform needs the delay, and the delay also
 * keeps the stereo image in front. */
#define UPMIX_SURROUND_SECONDS 0.01

/* Returns false when out of memory. Call filter_matrix_release() in either case. */
bool upmix_build(FilterMatrix *matrix, const EngineFormat *format);
