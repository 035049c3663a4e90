/* Designs the Ambisonic decoding matrices that take the HOA bus to a loudspeaker layout. Do not
 * call these functions on the audio thread. */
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

/* Holds a decoder from a file, converted to ACN order and SN3D normalisation. */
typedef struct {
    unsigned order;
    DecoderWeighting weights; /* These weights have not been applied to `rows` yet. */
    double crossover_hz;      /* This is 0 if there is only one band. */
    /* The indices are the band, the loudspeaker's number and the harmonic. */
    float rows[MAX_DECODER_BANDS][MAX_OUTPUTS][MAX_HARMONICS];
} StoredDecoder;

typedef struct {
    unsigned order;
    DecoderKind kind;
    DecoderWeighting weights;
    const StoredDecoder *stored; /* This may be NULL, except with DECODER_FILE. */
} DecoderChoice;

typedef struct {
    DecoderKind kind; /* This is the kind that was chosen, so it is never DECODER_AUTO. */
    /* Each matrix has a row for each output and a column for each harmonic. */
    Matrix bands[MAX_DECODER_BANDS];
    size_t band_count;
    double crossover_hz;
    OrderGains powers; /* Holds how much each order contributes to the power of a source. */
} DecoderDesign;

/* Designs a decoder that plays a source at unit power, on average. Call decoder_design_release()
 * whether it succeeds or not. */
bool decoder_design(DecoderDesign *decoding, const DecoderChoice *choice, const Layout *layout,
                    Error *error);
void decoder_design_release(DecoderDesign *decoding);

/* Fills in the gain of each output for a source in `direction`. */
void decoder_design_gains(const DecoderDesign *decoding, size_t band, Vector direction,
                          double *gains);
