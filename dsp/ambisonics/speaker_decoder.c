/* The Ambisonic decoder for loudspeakers. It applies one matrix to each frequency band. In a
 * dual-band decoder, the crossover keeps the two bands in phase with each other. */
#include "dsp/ambisonics/decoder.h"
#include "dsp/filters/biquad.h"
#include "dsp/filters/crossover.h"

/* The crossover's response decays by 150 dB in this many cycles of its frequency. */
static const double ringing_cycles = 4;
/* A gain below this (-180 dB) counts as zero. */
static const float min_gain = 1e-9F;

typedef struct {
    Decoder decoder;
    const Kernels *kernels;
    Slice output_slice;
    size_t column_count; /* There is a column for each harmonic in each band. */
    float *gains;        /* Has a row for each output. */
    Bus bands;           /* This is allocated only if there are two bands. */
    CrossoverFilter *crossovers;
} SpeakerDecoder;

static void destroy(Decoder *decoder)
{
    SpeakerDecoder *self = (SpeakerDecoder *)decoder;
    if (self != NULL) {
        free(self->gains);
        free(self->bands.samples);
        free(self->crossovers);
        free(self);
    }
}

REALTIME static const Bus *split(SpeakerDecoder *self, const Bus *bus, Span span)
{
    for (size_t i = 0; i < self->column_count; i++) {
        memcpy(bus_channel(&self->bands, i), bus_channel(bus, i % bus->channel_count),
               span.frames * sizeof(float));
    }
    crossover_filters_run(self->crossovers, self->column_count, SECOND_ORDER, span);
    return &self->bands;
}

REALTIME static void render(Decoder *decoder, const Bus *bus, const Bus *outputs, Span span)
{
    SpeakerDecoder *self = (SpeakerDecoder *)decoder;
    const Bus *inputs = self->crossovers != NULL ? split(self, bus, span) : bus;
    for (size_t output = self->output_slice.first; output < self->output_slice.end; output++) {
        self->kernels->gather(bus_channel(outputs, output), inputs->samples, inputs->stride,
                              self->gains + output * self->column_count, self->column_count,
                              span.frames);
    }
}

static bool add_crossovers(SpeakerDecoder *self, const EngineFormat *format, double crossover_hz)
{
    self->crossovers = ALLOCATE(CrossoverFilter, self->column_count);
    if (self->crossovers == NULL ||
        !bus_allocate(&self->bands, self->column_count, format->tick_frames)) {
        return false;
    }
    const float corner = (float)biquad_warp(crossover_hz, format->sample_rate);
    for (size_t i = 0; i < self->column_count; i++) {
        const bool is_upper = i * MAX_DECODER_BANDS / self->column_count == UPPER_BAND;
        self->crossovers[i] =
            (CrossoverFilter){bus_channel(&self->bands, i), is_upper, .from = corner, .to = corner};
    }
    self->decoder.ringing_frames = (size_t)(ringing_cycles * format->sample_rate / crossover_hz);
    return true;
}

/* Returns a bit for each harmonic that no output plays. A ring of loudspeakers leaves most
 * harmonics unused, and their gains are then only rounding errors. */
static uint64_t find_unused(const SpeakerDecoder *self, size_t harmonic_count)
{
    uint64_t used = 0;
    for (size_t output = self->output_slice.first; output < self->output_slice.end; output++) {
        const float *row = self->gains + output * self->column_count;
        for (size_t column = 0; column < self->column_count; column++) {
            const uint64_t bit = (uint64_t)1 << (column % harmonic_count);
            used |= fabsf(row[column]) > min_gain ? bit : 0;
        }
    }
    return ~used;
}

static bool build(SpeakerDecoder *self, const EngineFormat *format, const DecoderDesign *decoding)
{
    const Matrix *bands = decoding->bands;
    self->decoder = (Decoder){render, destroy, .powers = decoding->powers};
    self->kernels = format->kernels;
    self->output_slice = slice_within(format->outputs, bands->rows);
    self->column_count = decoding->band_count * bands->columns;
    self->gains = ALLOCATE(float, (bands->rows * self->column_count));
    for (size_t output = 0; self->gains != NULL && output < bands->rows; output++) {
        for (size_t i = 0; i < self->column_count; i++) {
            self->gains[output * self->column_count + i] =
                (float)matrix_row(bands[i / bands->columns], output)[i % bands->columns];
        }
    }
    self->decoder.unused = self->gains != NULL ? find_unused(self, bands->columns) : 0;
    return self->gains != NULL &&
           (decoding->band_count == 1 || add_crossovers(self, format, decoding->crossover_hz));
}

Decoder *speaker_decoder_create(const EngineFormat *format, const DecoderChoice *choice,
                                const Layout *layout, Error *error)
{
    DecoderDesign decoding;
    SpeakerDecoder *self = NULL;
    if (decoder_design(&decoding, choice, layout, error)) {
        self = ALLOCATE(SpeakerDecoder, 1);
        if (self == NULL || !build(self, format, &decoding)) {
            error_set(error, OUT_OF_MEMORY);
            destroy((Decoder *)self);
            self = NULL;
        }
    }
    decoder_design_release(&decoding);
    return (Decoder *)self;
}
