/* The matrices that take the Ambisonic bus to a layout. Not for the audio thread. */
#pragma once

#include "base/error.h"
#include "dsp/ambisonics/basis.h"

typedef enum {
    DECODER_AUTO,
    DECODER_ALLRAD,
    DECODER_SAMPLING,
    DECODER_MODE_MATCHING,
    DECODER_FILE,
} DecoderKind;

/* A decoder with one band has only the upper one. */
enum {
    UPPER_BAND,
    LOWER_BAND,
    MAX_DECODER_BANDS,
};

/* A decoder from a file, converted to ACN and SN3D. */
typedef struct {
    unsigned order;
    Weights weights;                                           /* that are still to be applied */
    double crossover_hz;                                       /* 0 for one band */
    float rows[MAX_DECODER_BANDS][MAX_OUTPUTS][MAX_HARMONICS]; /* by loudspeaker number */
} StoredDecoder;

typedef struct {
    unsigned order;
    DecoderKind kind;
    Weights weights;
    const StoredDecoder *stored; /* may be NULL, but for DECODER_FILE */
} DecoderChoice;

typedef struct {
    DecoderKind kind;                /* what `auto` has come to */
    Matrix bands[MAX_DECODER_BANDS]; /* a row for each output, and a column for each harmonic */
    size_t band_count;
    double crossover_hz;
    OrderGains powers; /* what each order gives to the power of a source */
} Decoding;

/* A source comes out at unit power, on average. decoding_release() is safe whatever the result. */
bool decoding_design(Decoding *decoding, const DecoderChoice *choice, const Layout *layout,
                     Error *error);
void decoding_release(Decoding *decoding);

/* Fills a gain for each output. */
void decoding_gains(const Decoding *decoding, size_t band, Vector direction, double *gains);
