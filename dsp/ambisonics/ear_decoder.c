/* Each harmonic reaches each ear through a filter of its own. */
#include "dsp/ambisonics/decoder.h"
#include "dsp/ambisonics/magls.h"
#include "dsp/convolution/convolver.h"

typedef struct {
    Decoder decoder;
    FilterBank *banks[EAR_COUNT];
    Convolver *convolvers[EAR_COUNT];
} EarDecoder;

static void destroy(Decoder *decoder)
{
    EarDecoder *own = (EarDecoder *)decoder;
    for (size_t ear = 0; own != NULL && ear < EAR_COUNT; ear++) {
        convolver_destroy(own->convolvers[ear]);
        filter_bank_destroy(own->banks[ear]);
    }
    free(own);
}

REALTIME static void render(Decoder *decoder, const Bus *bus, const Bus *outputs, Span span)
{
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        Convolver *convolver = ((EarDecoder *)decoder)->convolvers[ear];
        convolver_begin(convolver, span);
        for (uint32_t harmonic = 0; harmonic < bus->channel_count; harmonic++) {
            convolver_add_plain(convolver, harmonic, harmonic, bus_channel(bus, harmonic), span);
        }
        convolver_finish(convolver, bus_channel(outputs, ear), span);
    }
}

static bool build(EarDecoder *own, const Format *format, unsigned order, const Head *head)
{
    own->decoder = (Decoder){.render = render, .destroy = destroy};
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        own->banks[ear] = magls_design(format, order, head, ear, &own->decoder.powers);
        if (own->banks[ear] != NULL) {
            own->convolvers[ear] =
                convolver_create(own->banks[ear], harmonic_count(order), format->kernels);
        }
        if (own->convolvers[ear] == NULL) {
            return false;
        }
    }
    own->decoder.ringing_frames =
        convolver_memory_ticks(own->convolvers[LEFT_EAR]) * format->tick_frames;
    return true;
}

Decoder *ear_decoder_create(const Format *format, unsigned order, const Head *head, Error *error)
{
    EarDecoder *own = ALLOCATE(EarDecoder, 1);
    if (own == NULL || !build(own, format, order, head)) {
        error_set(error, OUT_OF_MEMORY);
        destroy((Decoder *)own);
        return NULL;
    }
    return (Decoder *)own;
}
