/* A rig's higher-order Ambisonics (HOA) bus, with its inputs and outputs:
 *
 *   sources --------------------+-> decoder -> loudspeakers or ears
 *   external input -> rotator --'-> plus the reverb -> external output
 */
#pragma once

#include "dsp/ambisonics/decoder.h"
#include "dsp/ambisonics/rotator.h"
#include "dsp/core/tick_state.h"

typedef struct {
    DecoderChoice decoder;
    bool is_open; /* The bus has an external input and output. */
    BusFormat input_format, output_format;
} HoaBusSetup;

typedef struct {
    const Kernels *kernels;
    unsigned order;
    Bus bus;
    Decoder *decoder;
    size_t silent_frames;

    /* The remaining fields are used only if the bus is open. */
    Rotator *rotator;
    BusFormat input_format, output_format;
    /* Has a row for each harmonic, with the gain from each output's reverb return. */
    float *return_gains;
    size_t output_count;
    Bus outgoing;
} HoaBus;

/* Returns NULL on failure. If `hrtf` is not NULL, the bus is decoded binaurally, and also plays
 * into `brir_tail` unless that is NULL. */
HoaBus *hoa_bus_create(const EngineFormat *format, const HoaBusSetup *setup, const Layout *layout,
                       const HrtfSet *hrtf, BrirTail *brir_tail, Error *error);
void hoa_bus_destroy(HoaBus *hoa);

/* Call this at the start of each tick. */
REALTIME void hoa_bus_update(HoaBus *hoa, const TickState *tick_state, bool at_once);
/* Adds the external input to the bus, and decodes the bus into `outputs`. Call this once the
 * sources are on the bus. */
REALTIME void hoa_bus_render(HoaBus *hoa, const Bus *incoming, const Bus *outputs, Span span);
/* Fills `outgoing` with the bus plus the reverb. Each reverb return is encoded at the direction of
 * its loudspeaker. Call this after hoa_bus_render(). */
REALTIME void hoa_bus_export(HoaBus *hoa, const Bus *returns, Span span);
