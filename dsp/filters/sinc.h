/* Low-pass filters of linear phase: a sinc under a Blackman window. */
#pragma once

#include <math.h>
#include <stddef.h>

#include "base/realtime.h"

/* Fills 2 `reach` + 1 taps, which delay by `reach` frames. The cutoff is in cycles a frame, and 0.5
 * passes everything. The response is flat up to 1.4 / `reach` below it, and 74 dB down from as far
 * above. */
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
