#include "dsp/reverb/returns.h"

enum {
    /* The input of a new reverb fades in. Otherwise the abrupt start of the sound would make it
     * ring. */
    FADE_IN_TICKS = 16,
    /* The old reverb fades out in about the time that the new reverb takes to build up. */
    FADE_OUT_TICKS = 96,
    CHANGE_TICKS = FADE_OUT_TICKS + FADER_LAG_TICKS,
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
    returns->leaving = (FadingReverb){0};
    return faded;
}

REALTIME static bool is_on(const FadingReverb *fading)
{
    return fading->reverb != NULL && fading->reverb->tank != NULL;
}

REALTIME static size_t update_fading_reverb(FadingReverb *fading, const ReverbSettings *settings,
                                            float input_gain)
{
    if (!is_on(fading)) {
        return 0;
    }
    reverb_update(fading->reverb, settings, input_gain);
    return fading->reverb->return_layout.output_count;
}

REALTIME size_t returns_update(Returns *returns, const ReverbSettings *settings)
{
    const double ticks = returns->ticks_into_change;
    const float fade_in = (float)clamp(ticks / FADE_IN_TICKS, 0, 1);
    const float fade_out = (float)clamp(1 - ticks / FADE_OUT_TICKS, 0, 1);
    returns->ticks_into_change += returns->ticks_into_change < CHANGE_TICKS ? 1 : 0;
    fader_move(&returns->playing.gain, settings->gain, !returns->has_played);
    fader_move(&returns->leaving.gain, settings->gain * fade_out, !returns->has_played);
    returns->has_played = true;
    return larger(update_fading_reverb(&returns->playing, settings, fade_in),
                  update_fading_reverb(&returns->leaving, settings, 1));
}

REALTIME static void play_fading_reverb(const FadingReverb *fading, const Bus *sends,
                                        const Bus *outputs, HostTiming *host_timing, Span span)
{
    Reverb *reverb = fading->reverb;
    if (!is_on(fading) || !reverb_render(reverb, sends, host_timing, span)) {
        return;
    }
    const ReturnLayout *return_layout = &reverb->return_layout;
    for (size_t i = 0; i < return_layout->count; i++) {
        reverb->format.kernels->mix(bus_channel(outputs, return_layout->speakers[i].output),
                                    bus_channel(&reverb->returns, i), fader_curve(fading->gain),
                                    span);
    }
}

REALTIME void returns_render(Returns *returns, const Bus *sends, const Bus *outputs,
                             HostTiming *host_timing, Span span)
{
    play_fading_reverb(&returns->playing, sends, outputs, host_timing, span);
    play_fading_reverb(&returns->leaving, sends, outputs, host_timing, span);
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
