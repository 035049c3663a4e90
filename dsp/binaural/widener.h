/* Moves a mix out of the head: it adds a late side signal, crossfeed and a reflection at each ear.
 */
#pragma once

#include "dsp/convolution/filter_matrix.h"
#include "dsp/core/format.h"

typedef struct {
    FilterMatrix filters;
    /* Both come before the delays, so that opening it sends no edge down them. */
    Fader dry_gain, wet_gain;
} Widener;

/* False when out of memory. Release with filter_matrix_release(&widener->echoes), either way. */
bool widener_build(Widener *widener, const Format *format);

/* Starts a tick. `amount` is 0 to 1, and at 0 the sound is untouched. */
REALTIME void widener_update(Widener *widener, float amount, bool at_once);
REALTIME void widener_run(Widener *widener, const Bus *ears, Span span);
