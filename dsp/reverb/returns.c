#include "dsp/reverb/returns.h"

enum {
    /* A new reverb's input fades in, or it would ring with the edge of the sound. */
    OPENING_TICKS = 16,
    /* The old one fades out in about the time that the new one takes to fill. */
    LEAVING_TICKS = 96,
    CHANGE_TICKS = LEAVING_TICKS + FADER_LAG_TICKS,
};

void returns_release(Returns *returns)
{
    reverb_destroy(returns->playing.reverb);
    reverb_destroy(returns->leaving.reverb);
}

REALTIME void returns_change(Returns *returns, Reverb *reverb)
{
    returns->leaving = returns->playing;
    returns->playing.reverb = reverb;
    returns->ticks_into_change = returns->has_played ? 0 : CHANGE_TICKS;
}

REALTIME bool returns_are_changing(const Returns *returns)
{
    return returns->leaving.reverb != NULL;
}

REALTIME Reverb *returns_take_faded(Returns *returns)
{
    if (returns->ticks_into_change < CHANGE_TICKS) {
        return NULL;
    }
    Reverb *faded = returns->leaving.reverb;
    returns->leaving = (ReverbDeck){0};
    return faded;
}

REALTIME static bool is_on(const ReverbDeck *deck)
{
    return deck->reverb != NULL && deck->reverb->tank != NULL;
}

REALTIME static size_t aim_deck(ReverbDeck *deck, const ReverbSettings *settings, float input_gain)
{
    if (!is_on(deck)) {
        return 0;
    }
    reverb_aim(deck->reverb, settings, input_gain);
    return deck->reverb->return_layout.output_count;
}

REALTIME size_t returns_aim(Returns *returns, const ReverbSettings *settings)
{
    const double ticks = returns->ticks_into_change;
    const float opened = (float)clamp(ticks / OPENING_TICKS, 0, 1);
    const float left = (float)clamp(1 - ticks / LEAVING_TICKS, 0, 1);
    returns->ticks_into_change += returns->ticks_into_change < CHANGE_TICKS ? 1 : 0;
    fader_move(&returns->playing.gain, settings->gain, !returns->has_played);
    fader_move(&returns->leaving.gain, settings->gain * left, !returns->has_played);
    returns->has_played = true;
    return larger(aim_deck(&returns->playing, settings, opened),
                  aim_deck(&returns->leaving, settings, 1));
}

REALTIME static void play_deck(const ReverbDeck *deck, const Bus *sends, const Bus *outputs,
                               Pacing *pacing, Span span)
{
    Reverb *reverb = deck->reverb;
    if (!is_on(deck) || !reverb_render(reverb, sends, pacing, span)) {
        return;
    }
    const ReturnLayout *return_layout = &reverb->return_layout;
    for (size_t i = 0; i < return_layout->count; i++) {
        reverb->format.kernels->mix(bus_channel(outputs, return_layout->speakers[i].output),
                                    bus_channel(&reverb->returns, i), fader_curve(deck->gain),
                                    span);
    }
}

REALTIME void returns_render(Returns *returns, const Bus *sends, const Bus *outputs, Pacing *pacing,
                             Span span)
{
    play_deck(&returns->playing, sends, outputs, pacing, span);
    play_deck(&returns->leaving, sends, outputs, pacing, span);
}

REALTIME bool returns_hold_sound(const Returns *returns)
{
    return is_on(&returns->playing) && reverb_holds_sound(returns->playing.reverb);
}

REALTIME bool returns_wipe(Returns *returns, size_t *budget_frames)
{
    return (!is_on(&returns->playing) || reverb_wipe(returns->playing.reverb, budget_frames)) &&
           (!is_on(&returns->leaving) || reverb_wipe(returns->leaving.reverb, budget_frames));
}
