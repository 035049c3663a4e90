/* The headphone output stage. It turns the binaural mix into the signals for the headphones:
 *
 *   ears -> BRIR tail -> widener -> equaliser -> gain
 */
#pragma once

#include "dsp/binaural/brir_tail.h"
#include "dsp/binaural/widener.h"
#include "dsp/convolution/correction.h"
#include "dsp/core/tick_state.h"

typedef struct {
    const Kernels *kernels;
    HrtfSet *hrtf;
    BrirTail *brir_tail; /* This is NULL unless the HRTF set was measured in a room. */
    Widener widener;
    Correction equalisers[EAR_COUNT];
    Fader gain;
    Latency latency;
} Phones;

/* Takes a reference to the HRTF set. Returns NULL on failure. */
Phones *phones_create(const EngineFormat *format, HrtfSet *hrtf, const Fir equalisers[EAR_COUNT],
                      Error *error);
void phones_destroy(Phones *phones);

/* Call this at the start of each tick. */
REALTIME void phones_update(Phones *phones, const HeadphoneParams *params, bool at_once);

/* Processes one span of `ears` in place. */
REALTIME void phones_render(Phones *phones, const Bus *ears, HostTiming *host_timing, Span span);
