#include "dsp/reverb/reverb.h"

#include "dsp/reverb/algorithmic.h"
#include "dsp/reverb/convolution.h"

static bool build(Reverb *reverb, ReverbType type, const ImpulseResponse *response, Error *error)
{
    const EngineFormat *format = &reverb->format;
    const ReturnLayout *return_layout = &reverb->return_layout;
    const size_t longest_frames = (size_t)(LONGEST_PREDELAY_SECONDS * format->sample_rate);
    error_set(error, OUT_OF_MEMORY);
    if (type == REVERB_CONVOLUTION) {
        reverb->tank = convolution_create(format, response, return_layout, error);
        reverb->needs_coherence =
            return_layout->is_headphones && !response_is_binaural(response, return_layout);
    } else {
        reverb->tank = algorithmic_create(format, type, return_layout->count);
        reverb->needs_coherence = return_layout->is_headphones;
    }
    coherence_init(&reverb->coherence, format->sample_rate);
    return reverb->tank != NULL &&
           bus_allocate(&reverb->returns, return_layout->count, format->tick_frames) &&
           predelay_allocate(&reverb->predelay, format, FIRST_LOCAL_SEND + return_layout->count,
                             longest_frames);
}

Reverb *reverb_create(const EngineFormat *format, ReverbType type,
                      const ReturnLayout *return_layout, const ImpulseResponse *response,
                      Error *error)
{
    Reverb *reverb = ALLOCATE(Reverb, 1);
    if (reverb == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    reverb->format = *format;
    reverb->return_layout = *return_layout;
    if (type != REVERB_OFF && !build(reverb, type, response, error)) {
        reverb_destroy(reverb);
        return NULL;
    }
    return reverb;
}

void reverb_destroy(Reverb *reverb)
{
    if (reverb == NULL) {
        return;
    }
    if (reverb->tank != NULL) {
        reverb->tank->kind->destroy(reverb->tank);
    }
    predelay_release(&reverb->predelay);
    free(reverb->returns.samples);
    free(reverb);
}

REALTIME void reverb_update(Reverb *reverb, const ReverbSettings *settings, float input_gain)
{
    const bool is_first = !reverb->has_played;
    const double predelay_frames = round(settings->predelay_seconds * reverb->format.sample_rate);
    fader_move(&reverb->input_gain, input_gain, is_first);
    predelay_update(&reverb->predelay, (size_t)predelay_frames, is_first);
    reverb->tank->kind->tune(reverb->tank,
                             is_first || settings->t60_has_changed ? &settings->t60_seconds : NULL);
    reverb->has_played = true;
}

REALTIME static const float *read_send(Reverb *reverb, const Bus *sends, size_t channel,
                                       size_t index, Curve gain, Span span)
{
    const float *input = unless_silent(reverb->format.kernels, bus_channel(sends, channel), span);
    return predelay_run(&reverb->predelay, index, input, gain, span);
}

REALTIME bool reverb_render(Reverb *reverb, const Bus *sends, HostTiming *host_timing, Span span)
{
    const ReturnLayout *return_layout = &reverb->return_layout;
    const Curve gain = fader_curve(reverb->input_gain);
    /* A single return has only its own fraction of the tank's energy, so the local sends are raised
     * to make up for that. */
    const Curve local_gain = curve_scale(gain, sqrtf((float)return_layout->count));
    const TankInputs inputs = {read_send(reverb, sends, GLOBAL_SEND, GLOBAL_SEND, gain, span),
                               reverb->locals};
    for (size_t i = 0; i < return_layout->count; i++) {
        reverb->locals[i] =
            read_send(reverb, sends, FIRST_LOCAL_SEND + return_layout->speakers[i].output,
                      FIRST_LOCAL_SEND + i, local_gain, span);
    }
    bus_clear(&reverb->returns, span);
    reverb->tank->kind->render(reverb->tank, inputs, &reverb->returns, host_timing, span);
    if (!reverb->tank->is_ringing) {
        coherence_clear(&reverb->coherence);
    } else if (reverb->needs_coherence) {
        coherence_apply(&reverb->coherence, reverb->format.kernels, &reverb->returns, span);
    }
    return reverb->tank->is_ringing;
}

REALTIME bool reverb_holds_sound(const Reverb *reverb)
{
    return (reverb->tank->is_ringing && reverb->tank->kind->may_have_gaps) ||
           predelay_holds_sound(&reverb->predelay);
}

REALTIME bool reverb_wipe(Reverb *reverb, size_t *budget_frames)
{
    return predelay_wipe(&reverb->predelay, budget_frames) &&
           reverb->tank->kind->wipe(reverb->tank, budget_frames);
}
