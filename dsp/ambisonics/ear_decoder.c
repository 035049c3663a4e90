/* The binaural Ambisonic decoder. Each harmonic reaches each ear through its own filter. If the
 * HRTF set was measured in a room (BRIRs), these filters hold only the direct sound. The W channel
 * alone then goes through the reflections and the BRIR tail of the front direction. */
#include "dsp/ambisonics/decoder.h"

#include "dsp/ambisonics/magls.h"
#include "dsp/convolution/convolver.h"
#include "dsp/convolution/correction.h"

enum {
    DIRECT_TICKS = 2
};

typedef struct {
    Decoder decoder;
    const Kernels *kernels;
    FilterBank *banks[EAR_COUNT];
    Convolver *convolvers[EAR_COUNT];
    Correction reflections[EAR_COUNT]; /* These are built only for a set measured in a room. */
    BrirTail *brir_tail;               /* This may be NULL. */
} EarDecoder;

static void destroy(Decoder *decoder)
{
    EarDecoder *self = (EarDecoder *)decoder;
    for (size_t ear = 0; self != NULL && ear < EAR_COUNT; ear++) {
        convolver_destroy(self->convolvers[ear]);
        filter_bank_destroy(self->banks[ear]);
        correction_release(&self->reflections[ear]);
    }
    free(self);
}

REALTIME static void render_room(EarDecoder *self, size_t ear, const float *w, float *output,
                                 Span span)
{
    if (self->reflections[ear].convolver != NULL) {
        float reflected[MAX_TICK_FRAMES];
        convolver_filter(self->reflections[ear].convolver, 0, w, reflected, span);
        self->kernels->mix(output, reflected, FULL_GAIN, span);
    }
    if (self->brir_tail != NULL) {
        self->kernels->mix(bus_channel(&self->brir_tail->inputs, ear), w, FULL_GAIN, span);
    }
}

REALTIME static void render(Decoder *decoder, const Bus *bus, const Bus *outputs, Span span)
{
    EarDecoder *self = (EarDecoder *)decoder;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        Convolver *convolver = self->convolvers[ear];
        convolver_begin(convolver);
        for (uint32_t harmonic = 0; harmonic < bus->channel_count; harmonic++) {
            convolver_add_fixed(convolver, harmonic, harmonic, bus_channel(bus, harmonic), span);
        }
        convolver_finish(convolver, bus_channel(outputs, ear), span);
        render_room(self, ear, bus_channel(bus, 0), bus_channel(outputs, ear), span);
    }
}

static bool add_reflections(EarDecoder *self, const EngineFormat *format, const HrtfSet *hrtf,
                            size_t ear)
{
    const size_t frames = late_convolver_first_frame(format->tick_frames);
    const size_t first = DIRECT_TICKS * format->tick_frames;
    const Fir fir = {ALLOCATE(float, frames), frames};
    if (fir.taps == NULL) {
        return false;
    }
    memcpy(fir.taps + first, bus_channel(&hrtf->brir_tails.responses, ear) + first,
           (frames - first) * sizeof(float));
    const bool is_built = correction_build(&self->reflections[ear], format, fir);
    self->decoder.ringing_frames = frames + format->tick_frames;
    free(fir.taps);
    return is_built;
}

static bool build(EarDecoder *self, const EngineFormat *format, unsigned order, const HrtfSet *hrtf)
{
    const bool has_room = hrtf->brir_tails.responses.channel_count > 0;
    const size_t fitted_frames = has_room ? DIRECT_TICKS * format->tick_frames : SIZE_MAX;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        self->banks[ear] =
            magls_design(format, order, hrtf, ear, fitted_frames, &self->decoder.powers);
        if (self->banks[ear] != NULL) {
            self->convolvers[ear] =
                convolver_create(self->banks[ear], harmonic_count(order), format->kernels);
        }
        if (self->convolvers[ear] == NULL) {
            return false;
        }
    }
    self->decoder.ringing_frames =
        convolver_memory_ticks(self->convolvers[LEFT_EAR]) * format->tick_frames;
    return !has_room || (add_reflections(self, format, hrtf, LEFT_EAR) &&
                         add_reflections(self, format, hrtf, RIGHT_EAR));
}

Decoder *ear_decoder_create(const EngineFormat *format, unsigned order, const HrtfSet *hrtf,
                            BrirTail *brir_tail, Error *error)
{
    EarDecoder *self = ALLOCATE(EarDecoder, 1);
    if (self != NULL) {
        *self = (EarDecoder){
            {.render = render, .destroy = destroy}, format->kernels, .brir_tail = brir_tail};
    }
    if (self == NULL || !build(self, format, order, hrtf)) {
        error_set(error, OUT_OF_MEMORY);
        destroy((Decoder *)self);
        return NULL;
    }
    return (Decoder *)self;
}
