#include "dsp/inserts/slot.h"

#include "dsp/inserts/fade.h"

REALTIME void slot_update(Slot *slot, const InsertUpdate *update, SlotUpdate wanted)
{
    InsertUpdate insert_update = *update;
    insert_update.at_once = update->at_once || !slot->is_running;
    slot->insert->type->update(slot->insert, &insert_update);
    slot->is_running = true;
    slot->keeps_dry = wanted.keeps_dry;

    const bool is_entering = fader_is_closed(slot->fade);
    fade_towards(&slot->fade, wanted.is_wanted ? 1 : 0, update->at_once);
    fade_towards(&slot->input_gain, 1, update->at_once);
    fade_towards(&slot->mix, wanted.mix, update->at_once || is_entering);
    const float level = slot->fade.newest * slot->mix.newest;
    fader_move(&slot->local_gain, level, update->at_once);
    fader_move(&slot->remote_gain, level * wanted.voice_gain, update->at_once);
}

REALTIME void slot_route(Slot *slot, size_t voice, uint32_t source, bool at_once)
{
    Outlet *outlet = &slot->outlets[voice];
    if (at_once || fader_is_closed(outlet->level)) {
        outlet->source = source;
    }
    fade_towards(&outlet->level, outlet->source == source ? 1 : 0, at_once);
}

REALTIME static void render_voices(Slot *slot, const Kernels *kernels, const float *input, Wet *wet,
                                   Span span)
{
    float faded[MAX_TICK_FRAMES];
    const Curve input_gain = fader_curve(slot->input_gain);
    if (input != NULL && !curve_is_full(input_gain)) {
        copy_at_gain(kernels, faded, input, input_gain, span);
        input = faded;
    }
    memset(wet->has_sound, 0, sizeof(wet->has_sound));
    slot->insert->type->render(slot->insert, input, wet, span);
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        const Curve level = fader_curve(slot->outlets[voice].level);
        if (wet->has_sound[voice] && !curve_is_full(level)) {
            copy_at_gain(kernels, wet->samples[voice], wet->samples[voice], level, span);
        }
    }
}

/* Returns the dry part of the mix. The result is `input`, `output` or NULL, as in slot_render(). */
REALTIME static const float *pass_dry(const Slot *slot, const Kernels *kernels, float *output,
                                      const float *input, Span span)
{
    if (input == NULL || slot->keeps_dry) {
        return input;
    }
    const Curve wet_gain = fader_curve(slot->local_gain);
    if (curve_is_full(wet_gain)) {
        return NULL;
    }
    copy_at_gain(kernels, output, input, curve_complement(wet_gain), span);
    return output;
}

REALTIME const float *slot_render(Slot *slot, const Kernels *kernels, float *output,
                                  const float *input, VoiceSink sink, Span span)
{
    Wet wet;
    render_voices(slot, kernels, input, &wet, span);
    if (fader_is_closed(slot->local_gain)) {
        return input;
    }
    const float *local = pass_dry(slot, kernels, output, input, span);
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        if (!wet.has_sound[voice]) {
            continue;
        }
        const uint32_t source = slot->outlets[voice].source;
        if (source == 0) {
            if (local != output) {
                memcpy(output, local != NULL ? local : silent_tick, span.frames * sizeof(float));
                local = output;
            }
            kernels->mix(output, wet.samples[voice], fader_curve(slot->local_gain), span);
        } else if (!fader_is_closed(slot->remote_gain)) {
            sink.add(sink.context, source - 1, wet.samples[voice], fader_curve(slot->remote_gain),
                     span);
        }
    }
    return local;
}

REALTIME bool slot_holds_sound(const Slot *slot)
{
    return !fader_is_closed(slot->local_gain) && slot->insert->type->holds_sound(slot->insert);
}

REALTIME void slot_clear(Slot *slot)
{
    if (slot->is_running) {
        slot->insert->type->clear(slot->insert);
    }
    slot->is_running = false;
    slot->input_gain = (Fader){0};
}
