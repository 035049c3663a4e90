/* Designs linear-phase FIR low-pass filters, as a sinc with a Blackman window. */
#pragma once

#include <math.h>
#include <stddef.h>

#include "base/os/realtime.h"

/* Writes 2 * `half_length` + 1 taps, which delay by `half_length` frames. The cutoff is in cycles
 * per frame, so 0.5 passes everything. The response is flat up to 1.4 / `half_length` below the
 * cutoff, and is 74 dB down from the same distance above it. */
REALTIME static inline void sinc_low_pass(float *taps, size_t half_length, double cutoff)
{
    taps[half_length] = (float)(2 * cutoff);
    for (size_t i = 1; i <= half_length; i++) {
        const double angle = M_PI * (double)i;
        const double cosine = cos(angle / (double)(half_length + 1));
        const double window = 0.34 + cosine * (0.5 + 0.16 * cosine);
        taps[half_length + i] = (float)(window * sin(2 * cutoff * angle) / angle);
        taps[half_length - i] = taps[half_length + i];
    }
}
