#include "dsp/ambisonics/field.h"

#include "dsp/core/audience.h"

static void encode_returns(Field *field, const Layout *layout, bool is_headphones)
{
    Audience audience;
    audience_init(&audience, layout, is_headphones);
    for (size_t i = 0; i < audience.count; i++) {
        double values[MAX_HARMONICS];
        harmonics_at(audience.speakers[i].direction, field->order, values);
        for (size_t k = 0; k < field->bus.channel_count; k++) {
            field->return_gains[k * field->output_count + audience.speakers[i].output] =
                (float)values[k];
        }
    }
}

static bool open_up(Field *field, const FieldSetup *setup, const Layout *layout, bool is_headphones)
{
    const size_t count = field->bus.channel_count;
    field->input_format = setup->input_format;
    field->output_format = setup->output_format;
    field->output_count = layout->output_count;
    field->rotator = ALLOCATE(Rotator, 1);
    field->return_gains = ALLOCATE(float, (count * layout->output_count));
    if (field->rotator == NULL || field->return_gains == NULL) {
        return false;
    }
    encode_returns(field, layout, is_headphones);
    return rotator_init(field->rotator, field->order) &&
           bus_allocate(&field->outgoing, count, field->bus.stride);
}

Field *field_create(const Format *format, const FieldSetup *setup, const Layout *layout,
                    const Head *head, Tail *tail, Error *error)
{
    const unsigned order = setup->decoder.order;
    Field *field = ALLOCATE(Field, 1);
    error_set(error, OUT_OF_MEMORY);
    if (field == NULL) {
        return NULL;
    }
    *field = (Field){.kernels = format->kernels, .order = order};
    if (bus_allocate(&field->bus, harmonic_count(order), format->tick_frames) &&
        (!setup->is_open || open_up(field, setup, layout, head != NULL))) {
        field->decoder = head != NULL
                             ? ear_decoder_create(format, order, head, tail, error)
                             : speaker_decoder_create(format, &setup->decoder, layout, error);
    }
    if (field->decoder == NULL) {
        field_destroy(field);
        return NULL;
    }
    return field;
}

void field_destroy(Field *field)
{
    if (field == NULL) {
        return;
    }
    if (field->decoder != NULL) {
        field->decoder->destroy(field->decoder);
    }
    free(field->bus.samples);
    free(field->rotator);
    free(field->return_gains);
    free(field->outgoing.samples);
    free(field);
}

REALTIME void field_aim(Field *field, const Scenery *scenery, bool at_once)
{
    if (field->rotator != NULL) {
        const Rotation as_heard =
            rotation_after(rotation_inverse(scenery->rotation), scenery->field_rotation);
        rotator_aim(field->rotator, as_heard, at_once);
    }
}

REALTIME static void take_in(Field *field, const Bus *incoming, Span span)
{
    const size_t most = field->input_format == FORMAT_FUMA ? FUMA_CHANNELS : MAX_HARMONICS;
    for (size_t k = 0; k < smaller(field->bus.channel_count, most); k++) {
        const HarmonicSlot slot = harmonic_slot(k, field->input_format);
        if (slot.channel >= incoming->channel_count) {
            continue;
        }
        float samples[MAX_TICK_FRAMES];
        copy_at_gain(field->kernels, samples, bus_channel(incoming, slot.channel),
                     (Curve){(float)(1 / slot.gain), 0, 0}, span);
        field->kernels->scatter(field->bus.samples, field->bus.stride, samples,
                                &field->rotator->gains[k], span);
    }
}

REALTIME void field_render(Field *field, const Bus *incoming, const Bus *outputs, Span span)
{
    if (field->rotator != NULL && bus_peak(incoming, field->kernels, span) > 0) {
        take_in(field, incoming, span);
    }
    /* Only whole ticks are left out, as a convolver needs. */
    Decoder *decoder = field->decoder;
    const bool is_silent = bus_peak(&field->bus, field->kernels, span) == 0;
    field->silent_frames = is_silent ? field->silent_frames : 0;
    if (span.frames < span.tick_frames || field->silent_frames <= decoder->ringing_frames) {
        decoder->render(decoder, &field->bus, outputs, span);
    }
    field->silent_frames += is_silent ? span.frames : 0;
}

REALTIME void field_export(Field *field, const Bus *returns, Span span)
{
    const size_t return_count = smaller(returns->channel_count, field->output_count);
    for (size_t k = 0; k < field->outgoing.channel_count; k++) {
        const HarmonicSlot slot = harmonic_slot(k, field->output_format);
        float *samples = bus_channel(&field->bus, k);
        field->kernels->gather(samples, returns->samples, returns->stride,
                               field->return_gains + k * field->output_count, return_count,
                               span.frames);
        copy_at_gain(field->kernels, bus_channel(&field->outgoing, slot.channel), samples,
                     (Curve){(float)slot.gain, 0, 0}, span);
    }
}
