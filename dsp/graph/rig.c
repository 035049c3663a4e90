#include "dsp/graph/rig.h"

/* This is -140 dBFS. */
static const float idle_level = 1e-7F;
static const size_t forever_frames = SIZE_MAX / 2;
/* The fade-in rises by this much in each tick, so it is complete while a new rig is still
 * unheard. */
static const float fade_in_step = 0.5F;

static bool add_speakers(Rig *rig, const RigSetup *setup, Error *error)
{
    const SpeakerProcessorSetup speakers = {setup->format, setup->layout, setup->firs,
                                            setup->rig_capacity->speaker_delay_seconds};
    rig->speakers = speakers_create(&speakers, rig->routing.mix.feeds, error);
    rig->outputs = rig->routing.mix.feeds[FEED_PLACED];
    return rig->speakers != NULL;
}

static bool add_monitor(Rig *rig, MonitorMode mode, const RoutingSetup *for_ears, Error *error)
{
    rig->monitor = monitor_create(mode, for_ears, error);
    if (rig->monitor == NULL) {
        return false;
    }
    rig->ears = monitor_ears(rig->monitor);
    rig->ears_latency.onset_frames += monitor_delay_frames(rig->monitor);
    rig->ears_latency.frames += monitor_delay_frames(rig->monitor);
    return true;
}

/* An output can play from the feeds of other outputs: a subwoofer plays their bass, and a fallback
 * plays the feed of a disabled loudspeaker. In those cases all feeds must be rendered. */
static EngineFormat with_feeds_for_outputs(EngineFormat format, const Layout *layout)
{
    if (layout_has_sub_among(layout, format.outputs) ||
        layout_count(layout, loudspeaker_is_disabled) > 0) {
        format.outputs = ALL_OUTPUTS;
    }
    return format;
}

static bool build(Rig *rig, const RigSetup *setup, Error *error)
{
    const EngineFormat feed_format = with_feeds_for_outputs(*setup->format, setup->layout);
    const RoutingSetup for_speakers = {&feed_format, setup->layout, setup->rig_capacity,
                                       &setup->hoa_bus, .cancellers = setup->cancellers};
    RoutingSetup for_ears = {setup->format, setup->layout, setup->rig_capacity, &setup->hoa_bus,
                             .hrtf = setup->hrtf};
    const bool is_headphones = setup->hrtf != NULL && setup->monitor == MONITOR_OFF;
    return_layout_init(&rig->return_layout, setup->layout, is_headphones);
    if (setup->hrtf != NULL) {
        rig->phones = phones_create(setup->format, setup->hrtf, setup->equalisers, error);
        if (rig->phones == NULL) {
            return false;
        }
        for_ears.brir_tail = rig->phones->brir_tail;
        rig->ears_latency = rig->phones->latency;
    }
    if (!routing_build(&rig->routing, is_headphones ? &for_ears : &for_speakers, error)) {
        return false;
    }
    if (is_headphones) {
        rig->outputs = rig->routing.mix.feeds[FEED_CENTRED];
        rig->ears = rig->outputs;
        return true;
    }
    return add_speakers(rig, setup, error) &&
           (setup->monitor == MONITOR_OFF || add_monitor(rig, setup->monitor, &for_ears, error));
}

Rig *rig_create(const RigSetup *setup, Error *error)
{
    Rig *rig = ALLOCATE(Rig, 1);
    if (rig == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    rig->idle_frames = forever_frames;
    rig->played_frames = forever_frames;
    rig->fade_in = (Fader){1, 1, 1};
    if (!build(rig, setup, error)) {
        rig_destroy(rig);
        return NULL;
    }
    return rig;
}

void rig_destroy(Rig *rig)
{
    if (rig == NULL) {
        return;
    }
    routing_release(&rig->routing);
    speakers_destroy(rig->speakers);
    monitor_destroy(rig->monitor);
    phones_destroy(rig->phones);
    free(rig);
}

REALTIME static const RenderContext *without_rotation(Rig *rig, const RenderContext *render_context)
{
    rig->unrotated = *render_context;
    rig->unrotated.acoustics.tick_state.rotation = NO_ROTATION;
    rig->unrotated.acoustics.tick_state.rotation_motion_flags = (MotionFlags){0};
    return &rig->unrotated;
}

REALTIME void rig_update(Rig *rig, const RenderContext *render_context)
{
    const bool is_first = !rig->has_played;
    const size_t method_frames = rig->routing.delay_frames;
    fader_move(&rig->fade_in, fminf(1, rig->fade_in.newest + fade_in_step), false);
    routing_update(&rig->routing,
                   rig->monitor != NULL ? without_rotation(rig, render_context) : render_context);
    rig->latency = (Latency){0};
    if (rig->speakers != NULL) {
        const size_t fed_frames = rig->played_frames - smaller(rig->played_frames, method_frames);
        rig->latency =
            speakers_update(rig->speakers, &render_context->acoustics, fed_frames, is_first);
    }
    rig->latency.onset_frames += method_frames + rig->ears_latency.onset_frames;
    rig->latency.frames += method_frames + rig->ears_latency.frames;
    if (rig->monitor != NULL) {
        monitor_update(rig->monitor, render_context, is_first);
    }
    if (rig->phones != NULL) {
        phones_update(rig->phones, &render_context->acoustics.tick_state.params.headphones,
                      is_first);
    }
    rig->has_played = true;
}

REALTIME void rig_render(Rig *rig, const Inputs *inputs, bool has_reverb, Span span)
{
    rig->routing.mix.has_reverb = has_reverb;
    routing_render(&rig->routing, inputs, fader_curve(rig->fade_in), span);
}

REALTIME static bool is_idle(const Routing *routing, Span span)
{
    const Bus *feeds = routing->mix.feeds;
    return !routing_has_sound(routing) &&
           bus_peak(&feeds[FEED_CENTRED], routing->format.kernels, span) < idle_level &&
           bus_peak(&feeds[FEED_PLACED], routing->format.kernels, span) < idle_level;
}

REALTIME static void add_returns(const Rig *rig, const Bus *returns, Span span)
{
    const Routing *routing = &rig->routing;
    for (size_t i = 0; i < rig->return_layout.count && returns->channel_count > 0; i++) {
        const uint32_t output = rig->return_layout.speakers[i].output;
        if (output < returns->channel_count) {
            routing->format.kernels->mix(bus_channel(&routing->mix.feeds[FEED_CENTRED], output),
                                         bus_channel(returns, output), fader_curve(rig->fade_in),
                                         span);
        }
    }
}

REALTIME void rig_finish(Rig *rig, const Inputs *inputs, const Bus *returns,
                         HostTiming *host_timing, Span span)
{
    add_returns(rig, returns, span);
    if (rig->latency.frames > 0) {
        rig->idle_frames = is_idle(&rig->routing, span)
                               ? smaller(rig->idle_frames + span.frames, forever_frames)
                               : 0;
    }
    rig->played_frames = smaller(rig->played_frames + span.frames, forever_frames);
    if (rig->speakers != NULL) {
        speakers_render(rig->speakers, span);
    }
    if (rig->monitor != NULL) {
        monitor_render(rig->monitor, (MonitorInputs){inputs, returns, &rig->outputs},
                       fader_curve(rig->fade_in), span);
    }
    if (rig->phones != NULL) {
        phones_render(rig->phones, &rig->ears, host_timing, span);
    }
    if (rig->routing.hoa_bus != NULL) {
        hoa_bus_export(rig->routing.hoa_bus, returns, span);
    }
}

REALTIME static BrirTail *brir_tail_of(const Rig *rig)
{
    return rig != NULL && rig->phones != NULL ? rig->phones->brir_tail : NULL;
}

REALTIME bool rig_holds_sound(const Rig *rig)
{
    return (rig != NULL && rig->idle_frames < rig->latency.frames) ||
           (brir_tail_of(rig) != NULL && brir_tail_of(rig)->is_ringing);
}

REALTIME void rig_wipe(Rig *rig)
{
    if (brir_tail_of(rig) != NULL) {
        late_convolver_clear(&brir_tail_of(rig)->late);
    }
}
