/* A rig's Ambisonic bus, and its two ends:
 *
 *   sources ---------------+-> decoder -> loudspeakers or ears
 *   from outside -> turn --'-> with the reverb -> to outside
 */
#pragma once

#include "dsp/ambisonics/decoder.h"
#include "dsp/ambisonics/rotator.h"
#include "dsp/core/tick_state.h"

typedef struct {
    DecoderChoice decoder;
    bool is_open; /* to the outside */
    BusFormat input_format, output_format;
} HoaBusSetup;

typedef struct {
    const Kernels *kernels;
    unsigned order;
    Bus bus;
    Decoder *decoder;
    size_t silent_frames;

    /* Only while it is open. */
    Rotator *rotator;
    BusFormat input_format, output_format;
    float *return_gains; /* for each harmonic, from each output's return */
    size_t output_count;
    Bus outgoing;
} HoaBus;

/* With a head, it plays to the ears, and to its tail unless that is NULL. NULL on failure. */
HoaBus *hoa_bus_create(const Format *format, const HoaBusSetup *setup, const Layout *layout,
                       const HrtfSet *hrtf, BrirTail *brir_tail, Error *error);
void hoa_bus_destroy(HoaBus *hoa);

/* Starts a tick. */
REALTIME void hoa_bus_update(HoaBus *hoa, const TickState *tick_state, bool at_once);
/* Once the sources are on the bus: adds what comes from outside, and plays it all. */
REALTIME void hoa_bus_render(HoaBus *hoa, const Bus *incoming, const Bus *outputs, Span span);
/* Then fills `outgoing`. Each of the reverb's returns comes from its loudspeaker's direction. */
REALTIME void hoa_bus_export(HoaBus *hoa, const Bus *returns, Span span);
