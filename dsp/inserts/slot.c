#include "dsp/inserts/slot.h"

#include "dsp/inserts/fade.h"

REALTIME void slot_update(Slot *slot, const InsertUpdate *update, SlotUpdate wanted)
{
    InsertUpdate own_update = *update;
    own_update.at_once = update->at_once || !slot->is_running;
    slot->insert->type->update(slot->insert, &own_update);
    slot->is_running = true;
    slot->keeps_dry = wanted.keeps_dry;

    const bool is_entering = fader_is_closed(slot->presence);
    fade_towards(&slot->presence, wanted.is_wanted ? 1 : 0, update->at_once);
    fade_towards(&slot->input_gain, 1, update->at_once);
    fade_towards(&slot->mix, wanted.mix, update->at_once || is_entering);
    const float level = slot->presence.newest * slot->mix.newest;
    fader_move(&slot->home_gain, level, update->at_once);
    fader_move(&slot->away_gain, level * wanted.voice_gain, update->at_once);
}

REALTIME void slot_route(Slot *slot, size_t voice, uint32_t source, bool at_once)
{
    Outlet *outlet = &slot->outlets[voice];
    if (at_once || fader_is_closed(outlet->level)) {
        outlet->source = source;
    }
    fade_towards(&outlet->level, outlet->source == source ? 1 : 0, at_once);
}

REALTIME static void make_voices(Slot *slot, const Kernels *kernels, const float *input, Wet *wet,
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

/* Returns what is left of the input, as slot_render() does. */
REALTIME static const float *pass_dry(const Slot *slot, const Kernels *kernels, float *output,
                                      const float *input, Span span)
{
    if (input == NULL || slot->keeps_dry) {
        return input;
    }
    const Curve wet_gain = fader_curve(slot->home_gain);
    if (curve_is_full(wet_gain)) {
        return NULL;
    }
    copy_at_gain(kernels, output, input, curve_complement(wet_gain), span);
    return output;
}

REALTIME const float *slot_render(Slot *slot, const Kernels *kernels, float *output,
                                  const float *input, VoiceTaker taker, Span span)
{
    Wet wet;
    make_voices(slot, kernels, input, &wet, span);
    if (fader_is_closed(slot->home_gain)) {
        return input;
    }
    const float *home = pass_dry(slot, kernels, output, input, span);
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        if (!wet.has_sound[voice]) {
            continue;
        }
        const uint32_t source = slot->outlets[voice].source;
        if (source == 0) {
            if (home != output) {
                memcpy(output, home != NULL ? home : silent_tick, span.frames * sizeof(float));
                home = output;
            }
            kernels->mix(output, wet.samples[voice], fader_curve(slot->home_gain), span);
        } else if (!fader_is_closed(slot->away_gain)) {
            taker.take(taker.context, source - 1, wet.samples[voice], fader_curve(slot->away_gain),
                       span);
        }
    }
    return home;
}

REALTIME bool slot_holds_sound(const Slot *slot)
{
    return !fader_is_closed(slot->home_gain) && slot->insert->type->holds_sound(slot->insert);
}

REALTIME void slot_clear(Slot *slot)
{
    if (slot->is_running) {
        slot->insert->type->clear(slot->insert);
    }
    slot->is_running = false;
    slot->input_gain = (Fader){0};
}
