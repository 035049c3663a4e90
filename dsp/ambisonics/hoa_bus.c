#include "dsp/ambisonics/hoa_bus.h"

#include "dsp/core/return_layout.h"

static void encode_returns(HoaBus *hoa, const Layout *layout, bool is_headphones)
{
    ReturnLayout return_layout;
    return_layout_init(&return_layout, layout, is_headphones);
    for (size_t i = 0; i < return_layout.count; i++) {
        double values[MAX_HARMONICS];
        harmonics_at(return_layout.speakers[i].direction, hoa->order, values);
        for (size_t k = 0; k < hoa->bus.channel_count; k++) {
            hoa->return_gains[k * hoa->output_count + return_layout.speakers[i].output] =
                (float)values[k];
        }
    }
}

static bool build_external_io(HoaBus *hoa, const HoaBusSetup *setup, const Layout *layout,
                              bool is_headphones)
{
    const size_t count = hoa->bus.channel_count;
    hoa->input_format = setup->input_format;
    hoa->output_format = setup->output_format;
    hoa->output_count = layout->output_count;
    hoa->rotator = ALLOCATE(Rotator, 1);
    hoa->return_gains = ALLOCATE(float, (count * layout->output_count));
    if (hoa->rotator == NULL || hoa->return_gains == NULL) {
        return false;
    }
    encode_returns(hoa, layout, is_headphones);
    return rotator_init(hoa->rotator, hoa->order) &&
           bus_allocate(&hoa->outgoing, count, hoa->bus.stride);
}

HoaBus *hoa_bus_create(const EngineFormat *format, const HoaBusSetup *setup, const Layout *layout,
                       const HrtfSet *hrtf, BrirTail *brir_tail, Error *error)
{
    const unsigned order = setup->decoder.order;
    HoaBus *hoa = ALLOCATE(HoaBus, 1);
    error_set(error, OUT_OF_MEMORY);
    if (hoa == NULL) {
        return NULL;
    }
    *hoa = (HoaBus){.kernels = format->kernels, .order = order};
    if (bus_allocate(&hoa->bus, harmonic_count(order), format->tick_frames) &&
        (!setup->is_open || build_external_io(hoa, setup, layout, hrtf != NULL))) {
        hoa->decoder = hrtf != NULL
                           ? ear_decoder_create(format, order, hrtf, brir_tail, error)
                           : speaker_decoder_create(format, &setup->decoder, layout, error);
    }
    if (hoa->decoder == NULL) {
        hoa_bus_destroy(hoa);
        return NULL;
    }
    return hoa;
}

void hoa_bus_destroy(HoaBus *hoa)
{
    if (hoa == NULL) {
        return;
    }
    if (hoa->decoder != NULL) {
        hoa->decoder->destroy(hoa->decoder);
    }
    free(hoa->bus.samples);
    free(hoa->rotator);
    free(hoa->return_gains);
    free(hoa->outgoing.samples);
    free(hoa);
}

REALTIME void hoa_bus_update(HoaBus *hoa, const TickState *tick_state, bool at_once)
{
    if (hoa->rotator != NULL) {
        const Rotation relative =
            rotation_after(rotation_inverse(tick_state->rotation), tick_state->hoa_rotation);
        rotator_update(hoa->rotator, relative, at_once);
    }
}

REALTIME static void add_incoming(HoaBus *hoa, const Bus *incoming, Span span)
{
    const size_t most = hoa->input_format == FORMAT_FUMA ? FUMA_CHANNELS : MAX_HARMONICS;
    for (size_t k = 0; k < smaller(hoa->bus.channel_count, most); k++) {
        const HarmonicSlot slot = harmonic_slot(k, hoa->input_format);
        if (slot.channel >= incoming->channel_count) {
            continue;
        }
        float samples[MAX_TICK_FRAMES];
        copy_at_gain(hoa->kernels, samples, bus_channel(incoming, slot.channel),
                     (Curve){(float)(1 / slot.gain), 0, 0}, span);
        hoa->kernels->scatter(hoa->bus.samples, hoa->bus.stride, samples, &hoa->rotator->gains[k],
                              span);
    }
}

REALTIME void hoa_bus_render(HoaBus *hoa, const Bus *incoming, const Bus *outputs, Span span)
{
    if (hoa->rotator != NULL && bus_peak(incoming, hoa->kernels, span) > 0) {
        add_incoming(hoa, incoming, span);
    }
    /* The decoder is skipped during silence, but only for whole ticks, as a convolver requires. */
    Decoder *decoder = hoa->decoder;
    const bool is_silent = bus_peak(&hoa->bus, hoa->kernels, span) == 0;
    hoa->silent_frames = is_silent ? hoa->silent_frames : 0;
    if (span.frames < span.tick_frames || hoa->silent_frames <= decoder->ringing_frames) {
        decoder->render(decoder, &hoa->bus, outputs, span);
    }
    hoa->silent_frames += is_silent ? span.frames : 0;
}

REALTIME void hoa_bus_export(HoaBus *hoa, const Bus *returns, Span span)
{
    const size_t return_count = smaller(returns->channel_count, hoa->output_count);
    for (size_t k = 0; k < hoa->outgoing.channel_count; k++) {
        const HarmonicSlot slot = harmonic_slot(k, hoa->output_format);
        float *samples = bus_channel(&hoa->bus, k);
        hoa->kernels->gather(samples, returns->samples, returns->stride,
                             hoa->return_gains + k * hoa->output_count, return_count, span.frames);
        copy_at_gain(hoa->kernels, bus_channel(&hoa->outgoing, slot.channel), samples,
                     (Curve){(float)slot.gain, 0, 0}, span);
    }
}
