/* The interface of the Ambisonic decoders, which play the HOA bus on loudspeakers or binaurally. */
#pragma once

#include "dsp/ambisonics/design.h"
#include "dsp/binaural/brir_tail.h"
#include "dsp/core/bus.h"
#include "dsp/core/format.h"

typedef struct Decoder Decoder;

/* The state of each kind of decoder begins with this struct. */
struct Decoder {
    /* Adds one span to the outputs. It runs on the audio thread. */
    void (*render)(Decoder *decoder, const Bus *bus, const Bus *outputs, Span span);
    void (*destroy)(Decoder *decoder);
    OrderGains powers;     /* Holds how much each order contributes to the power of a source. */
    uint64_t unused;       /* Has a bit set for each harmonic that the decoder does not play. */
    size_t ringing_frames; /* The output lasts this long after the bus has fallen silent. */
};

/* Both return NULL on failure. */
Decoder *speaker_decoder_create(const EngineFormat *format, const DecoderChoice *choice,
                                const Layout *layout, Error *error);
Decoder *ear_decoder_create(const EngineFormat *format, unsigned order, const HrtfSet *hrtf,
                            BrirTail *brir_tail, Error *error);
