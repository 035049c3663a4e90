/* From the sound at the ears to what the headphones are sent:
 *
 *   ears -> a room's tail -> widener -> equaliser -> gain
 */
#pragma once

#include "dsp/binaural/brir_tail.h"
#include "dsp/binaural/widener.h"
#include "dsp/convolution/correction.h"
#include "dsp/core/tick_state.h"

typedef struct {
    const Kernels *kernels;
    HrtfSet *hrtf;
    BrirTail *brir_tail; /* NULL unless the head was measured in a room */
    Widener widener;
    Correction equalisers[EAR_COUNT];
    Fader gain;
    Latency latency;
} Phones;

/* It shares the head. NULL on failure. */
Phones *phones_create(const Format *format, HrtfSet *hrtf, const Fir equalisers[EAR_COUNT],
                      Error *error);
void phones_destroy(Phones *phones);

/* Starts a tick. */
REALTIME void phones_update(Phones *phones, HeadphoneSettings settings, bool at_once);

/* Works in place. */
REALTIME void phones_render(Phones *phones, const Bus *ears, HostTiming *host_timing, Span span);
