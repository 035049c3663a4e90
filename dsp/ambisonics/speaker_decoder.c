/* A matrix for each band. The bands are split so that they stay in phase with each other. */
#include "dsp/ambisonics/decoder.h"
#include "dsp/filters/biquad.h"
#include "dsp/filters/crossover.h"

/* In which the split dies away by 150 dB. */
static const double ringing_cycles = 4;
/* -180 dB */
static const float least_gain = 1e-9F;

typedef struct {
    Decoder decoder;
    const Kernels *kernels;
    Slice played;
    size_t column_count; /* each harmonic, in each band */
    float *gains;        /* a row for each output */
    Bus bands;           /* only if there are two */
    CrossoverFilter *slopes;
} SpeakerDecoder;

static void destroy(Decoder *decoder)
{
    SpeakerDecoder *own = (SpeakerDecoder *)decoder;
    if (own != NULL) {
        free(own->gains);
        free(own->bands.samples);
        free(own->slopes);
        free(own);
    }
}

REALTIME static const Bus *split(SpeakerDecoder *own, const Bus *bus, Span span)
{
    for (size_t i = 0; i < own->column_count; i++) {
        memcpy(bus_channel(&own->bands, i), bus_channel(bus, i % bus->channel_count),
               span.frames * sizeof(float));
    }
    crossover_filters_run(own->slopes, own->column_count, SECOND_ORDER, span);
    return &own->bands;
}

REALTIME static void render(Decoder *decoder, const Bus *bus, const Bus *outputs, Span span)
{
    SpeakerDecoder *own = (SpeakerDecoder *)decoder;
    const Bus *inputs = own->slopes != NULL ? split(own, bus, span) : bus;
    for (size_t output = own->played.first; output < own->played.end; output++) {
        own->kernels->gather(bus_channel(outputs, output), inputs->samples, inputs->stride,
                             own->gains + output * own->column_count, own->column_count,
                             span.frames);
    }
}

static bool add_split(SpeakerDecoder *own, const Format *format, double crossover_hz)
{
    own->slopes = ALLOCATE(CrossoverFilter, own->column_count);
    if (own->slopes == NULL || !bus_allocate(&own->bands, own->column_count, format->tick_frames)) {
        return false;
    }
    const float corner = (float)biquad_warp(crossover_hz, format->sample_rate);
    for (size_t i = 0; i < own->column_count; i++) {
        const bool is_upper = i * MAX_DECODER_BANDS / own->column_count == UPPER_BAND;
        own->slopes[i] =
            (CrossoverFilter){bus_channel(&own->bands, i), is_upper, .from = corner, .to = corner};
    }
    own->decoder.ringing_frames = (size_t)(ringing_cycles * format->sample_rate / crossover_hz);
    return true;
}

/* A ring has no use for most. What is left of their gains is rounding. */
static uint64_t find_unused(const SpeakerDecoder *own, size_t harmonic_count)
{
    uint64_t used = 0;
    for (size_t output = own->played.first; output < own->played.end; output++) {
        const float *row = own->gains + output * own->column_count;
        for (size_t column = 0; column < own->column_count; column++) {
            const uint64_t bit = (uint64_t)1 << (column % harmonic_count);
            used |= fabsf(row[column]) > least_gain ? bit : 0;
        }
    }
    return ~used;
}

static bool build(SpeakerDecoder *own, const Format *format, const Decoding *decoding)
{
    const Matrix *bands = decoding->bands;
    own->decoder = (Decoder){render, destroy, .powers = decoding->powers};
    own->kernels = format->kernels;
    own->played = slice_within(format->outputs, bands->rows);
    own->column_count = decoding->band_count * bands->columns;
    own->gains = ALLOCATE(float, (bands->rows * own->column_count));
    for (size_t output = 0; own->gains != NULL && output < bands->rows; output++) {
        for (size_t i = 0; i < own->column_count; i++) {
            own->gains[output * own->column_count + i] =
                (float)matrix_row(bands[i / bands->columns], output)[i % bands->columns];
        }
    }
    own->decoder.unused = own->gains != NULL ? find_unused(own, bands->columns) : 0;
    return own->gains != NULL &&
           (decoding->band_count == 1 || add_split(own, format, decoding->crossover_hz));
}

Decoder *speaker_decoder_create(const Format *format, const DecoderChoice *choice,
                                const Layout *layout, Error *error)
{
    Decoding decoding;
    SpeakerDecoder *own = NULL;
    if (decoding_design(&decoding, choice, layout, error)) {
        own = ALLOCATE(SpeakerDecoder, 1);
        if (own == NULL || !build(own, format, &decoding)) {
            error_set(error, OUT_OF_MEMORY);
            destroy((Decoder *)own);
            own = NULL;
        }
    }
    decoding_release(&decoding);
    return (Decoder *)own;
}
