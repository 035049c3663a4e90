/* Plays the Ambisonic bus, on loudspeakers or to the ears. */
#pragma once

#include "dsp/ambisonics/design.h"
#include "dsp/binaural/brir_tail.h"
#include "dsp/core/bus.h"
#include "dsp/core/format.h"

typedef struct Decoder Decoder;

/* Each kind's state begins with this. */
struct Decoder {
    /* Real-time. Adds one span to the outputs. */
    void (*render)(Decoder *decoder, const Bus *bus, const Bus *outputs, Span span);
    void (*destroy)(Decoder *decoder);
    OrderGains powers;     /* what each order gives to the power of a source */
    uint64_t unused;       /* a bit for each harmonic that it does not play */
    size_t ringing_frames; /* after the bus has fallen silent */
};

/* Both return NULL on failure. */
Decoder *speaker_decoder_create(const Format *format, const DecoderChoice *choice,
                                const Layout *layout, Error *error);
Decoder *ear_decoder_create(const Format *format, unsigned order, const HrtfSet *hrtf,
                            BrirTail *brir_tail, Error *error);
