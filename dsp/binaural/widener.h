/* The headphone widener moves a mix out of the listener's head (externalisation). It adds a delayed
 * side signal, crossfeed and one reflection at each ear. */
#pragma once

#include "dsp/convolution/filter_matrix.h"
#include "dsp/core/format.h"

typedef struct {
    FilterMatrix filters;
    /* Both gains come before the delays, so that turning the widener on sends no step into them. */
    Fader dry_gain, wet_gain;
} Widener;

/* Returns false when out of memory. Call filter_matrix_release(&widener->filters) in either
 * case. */
bool widener_build(Widener *widener, const EngineFormat *format);

/* Call this at the start of each tick. `amount` is 0 to 1, and at 0 the sound is unchanged. */
REALTIME void widener_update(Widener *widener, float amount, bool at_once);
REALTIME void widener_run(Widener *widener, const Bus *ears, Span span);
