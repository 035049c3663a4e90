#include "dsp/ambisonics/hoa_bus.h"

#include "dsp/core/return_layout.h"

static void encode_returns(HoaBus *hoa_bus, const Layout *layout, bool is_headphones)
{
    ReturnLayout return_layout;
    return_layout_init(&return_layout, layout, is_headphones);
    for (size_t i = 0; i < return_layout.count; i++) {
        double values[MAX_HARMONICS];
        harmonics_at(return_layout.speakers[i].direction, hoa_bus->order, values);
        for (size_t k = 0; k < hoa_bus->bus.channel_count; k++) {
            hoa_bus->return_gains[k * hoa_bus->output_count + return_layout.speakers[i].output] =
                (float)values[k];
        }
    }
}

static bool open_up(HoaBus *hoa_bus, const HoaBusSetup *setup, const Layout *layout,
                    bool is_headphones)
{
    const size_t count = hoa_bus->bus.channel_count;
    hoa_bus->input_format = setup->input_format;
    hoa_bus->output_format = setup->output_format;
    hoa_bus->output_count = layout->output_count;
    hoa_bus->rotator = ALLOCATE(Rotator, 1);
    hoa_bus->return_gains = ALLOCATE(float, (count * layout->output_count));
    if (hoa_bus->rotator == NULL || hoa_bus->return_gains == NULL) {
        return false;
    }
    encode_returns(hoa_bus, layout, is_headphones);
    return rotator_init(hoa_bus->rotator, hoa_bus->order) &&
           bus_allocate(&hoa_bus->outgoing, count, hoa_bus->bus.stride);
}

HoaBus *hoa_bus_create(const Format *format, const HoaBusSetup *setup, const Layout *layout,
                       const HrtfSet *hrtf, BrirTail *brir_tail, Error *error)
{
    const unsigned order = setup->decoder.order;
    HoaBus *hoa_bus = ALLOCATE(HoaBus, 1);
    error_set(error, OUT_OF_MEMORY);
    if (hoa_bus == NULL) {
        return NULL;
    }
    *hoa_bus = (HoaBus){.kernels = format->kernels, .order = order};
    if (bus_allocate(&hoa_bus->bus, harmonic_count(order), format->tick_frames) &&
        (!setup->is_open || open_up(hoa_bus, setup, layout, hrtf != NULL))) {
        hoa_bus->decoder = hrtf != NULL
                               ? ear_decoder_create(format, order, hrtf, brir_tail, error)
                               : speaker_decoder_create(format, &setup->decoder, layout, error);
    }
    if (hoa_bus->decoder == NULL) {
        hoa_bus_destroy(hoa_bus);
        return NULL;
    }
    return hoa_bus;
}

void hoa_bus_destroy(HoaBus *hoa_bus)
{
    if (hoa_bus == NULL) {
        return;
    }
    if (hoa_bus->decoder != NULL) {
        hoa_bus->decoder->destroy(hoa_bus->decoder);
    }
    free(hoa_bus->bus.samples);
    free(hoa_bus->rotator);
    free(hoa_bus->return_gains);
    free(hoa_bus->outgoing.samples);
    free(hoa_bus);
}

REALTIME void hoa_bus_update(HoaBus *hoa_bus, const TickState *tick_state, bool at_once)
{
    if (hoa_bus->rotator != NULL) {
        const Rotation as_heard =
            rotation_after(rotation_inverse(tick_state->rotation), tick_state->hoa_rotation);
        rotator_update(hoa_bus->rotator, as_heard, at_once);
    }
}

REALTIME static void take_in(HoaBus *hoa_bus, const Bus *incoming, Span span)
{
    const size_t most = hoa_bus->input_format == FORMAT_FUMA ? FUMA_CHANNELS : MAX_HARMONICS;
    for (size_t k = 0; k < smaller(hoa_bus->bus.channel_count, most); k++) {
        const HarmonicSlot slot = harmonic_slot(k, hoa_bus->input_format);
        if (slot.channel >= incoming->channel_count) {
            continue;
        }
        float samples[MAX_TICK_FRAMES];
        copy_at_gain(hoa_bus->kernels, samples, bus_channel(incoming, slot.channel),
                     (Curve){(float)(1 / slot.gain), 0, 0}, span);
        hoa_bus->kernels->scatter(hoa_bus->bus.samples, hoa_bus->bus.stride, samples,
                                  &hoa_bus->rotator->gains[k], span);
    }
}

REALTIME void hoa_bus_render(HoaBus *hoa_bus, const Bus *incoming, const Bus *outputs, Span span)
{
    if (hoa_bus->rotator != NULL && bus_peak(incoming, hoa_bus->kernels, span) > 0) {
        take_in(hoa_bus, incoming, span);
    }
    /* Only whole ticks are left out, as a convolver needs. */
    Decoder *decoder = hoa_bus->decoder;
    const bool is_silent = bus_peak(&hoa_bus->bus, hoa_bus->kernels, span) == 0;
    hoa_bus->silent_frames = is_silent ? hoa_bus->silent_frames : 0;
    if (span.frames < span.tick_frames || hoa_bus->silent_frames <= decoder->ringing_frames) {
        decoder->render(decoder, &hoa_bus->bus, outputs, span);
    }
    hoa_bus->silent_frames += is_silent ? span.frames : 0;
}

REALTIME void hoa_bus_export(HoaBus *hoa_bus, const Bus *returns, Span span)
{
    const size_t return_count = smaller(returns->channel_count, hoa_bus->output_count);
    for (size_t k = 0; k < hoa_bus->outgoing.channel_count; k++) {
        const HarmonicSlot slot = harmonic_slot(k, hoa_bus->output_format);
        float *samples = bus_channel(&hoa_bus->bus, k);
        hoa_bus->kernels->gather(samples, returns->samples, returns->stride,
                                 hoa_bus->return_gains + k * hoa_bus->output_count, return_count,
                                 span.frames);
        copy_at_gain(hoa_bus->kernels, bus_channel(&hoa_bus->outgoing, slot.channel), samples,
                     (Curve){(float)slot.gain, 0, 0}, span);
    }
}
