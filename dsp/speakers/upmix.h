/* The filters that make a centre, surrounds and bass out of a stereo pair. */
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

/* The surrounds are this late: the Hilbert transform needs it, and it keeps the image in front. */
#define UPMIX_SURROUND_SECONDS 0.01

/* False when out of memory; filter_matrix_release() is safe either way. */
bool upmix_build(FilterMatrix *matrix, const Format *format);
