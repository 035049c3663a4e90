#include "dsp/graph/graph.h"

#include "dsp/graph/limiter.h"

enum {
    /* A new rig first plays unheard for this many ticks, so that its filters fill and it comes in
     * without a click. The delays of its loudspeakers add to this time. */
    WARM_UP_TICKS = 6,
    FADING_TICKS = 20,
    CHANGE_TICKS = WARM_UP_TICKS + FADING_TICKS + FADER_LAG_TICKS,
    /* Clearing this many frames takes about 50 microseconds. */
    WIPED_FRAMES_PER_TICK = 128 * 1024,
};

typedef struct {
    Rig *rig;
    Fader fader;
    Fader weight; /* This is `fader` without the master gain. It scales the sends. */
} FadingRig;

struct Graph {
    EngineFormat format;
    Inputs inputs;
    RenderContext render_context;
    FadingRig playing;
    FadingRig leaving; /* This has a rig only during a crossfade. */
    int ticks_into_change;
    Bus sends;
    Returns returns;
    Bus reverb_output;
    Bus outputs; /* Channel 0 is the first output that is played. */
    Fader limiter_drive;
    Limiter limiter;
    /* The headphones and the Ambisonic outputs have limiters of their own, so that loud headphones
     * do not turn the loudspeakers down. */
    Bus phones;
    Limiter phones_limiter;
    Bus ambisonic; /* This goes to the host's Ambisonic outputs. */
    Limiter ambisonic_limiter;
    bool has_played;
};

Graph *graph_create(const EngineFormat *format)
{
    Graph *graph = ALLOCATE(Graph, 1);
    if (graph == NULL) {
        return NULL;
    }
    graph->format = *format;
    graph->limiter = limiter_make(format->kernels, format->sample_rate);
    graph->phones_limiter = graph->limiter;
    graph->ambisonic_limiter = graph->limiter;
    if (!inputs_allocate(&graph->inputs, format) ||
        !bus_allocate(&graph->sends, FIRST_LOCAL_SEND + MAX_OUTPUTS, format->tick_frames) ||
        !bus_allocate(&graph->reverb_output, MAX_OUTPUTS, format->tick_frames) ||
        !bus_allocate(&graph->ambisonic, MAX_HARMONICS, format->tick_frames) ||
        !bus_allocate(&graph->phones, EAR_COUNT, format->tick_frames) ||
        !bus_allocate(&graph->outputs, MAX_OUTPUTS, format->tick_frames)) {
        graph_destroy(graph);
        return NULL;
    }
    acoustics_init(&graph->render_context.acoustics, format);
    graph->render_context.source_signals = graph->inputs.source_signals;
    return graph;
}

void graph_destroy(Graph *graph)
{
    if (graph == NULL) {
        return;
    }
    rig_destroy(graph->playing.rig);
    rig_destroy(graph->leaving.rig);
    returns_release(&graph->returns);
    inputs_release(&graph->inputs);
    free(graph->sends.samples);
    free(graph->reverb_output.samples);
    free(graph->ambisonic.samples);
    free(graph->phones.samples);
    free(graph->outputs.samples);
    free(graph);
}

REALTIME void graph_change_rig(Graph *graph, Rig *rig)
{
    graph->leaving = graph->playing;
    graph->playing = (FadingRig){.rig = rig};
    if (graph->has_played) {
        rig_prepare_fade_in(rig);
    }
    graph->ticks_into_change = graph->has_played ? 0 : CHANGE_TICKS;
}

REALTIME bool graph_is_changing(const Graph *graph)
{
    return graph->leaving.rig != NULL;
}

REALTIME Rig *graph_take_faded_rig(Graph *graph)
{
    if (graph->ticks_into_change < CHANGE_TICKS) {
        return NULL;
    }
    Rig *faded = graph->leaving.rig;
    graph->leaving = (FadingRig){0};
    return faded;
}

REALTIME Returns *graph_returns(Graph *graph)
{
    return &graph->returns;
}

REALTIME Inputs *graph_inputs(Graph *graph)
{
    return &graph->inputs;
}

/* Returns the number of outputs that the rig has, or 0 if there is no rig. */
REALTIME static size_t update_fading_rig(Graph *graph, FadingRig *fading, float weight,
                                         float master_gain)
{
    if (fading->rig == NULL) {
        return 0;
    }
    rig_update(fading->rig, &graph->render_context);
    fader_move(&fading->fader, weight * master_gain, !graph->has_played);
    fader_move(&fading->weight, weight, !graph->has_played);
    return fading->rig->outputs.channel_count;
}

REALTIME static size_t outgoing_count(const FadingRig *fading)
{
    const HoaBus *hoa_bus = fading->rig != NULL ? fading->rig->routing.hoa_bus : NULL;
    return hoa_bus != NULL ? hoa_bus->outgoing.channel_count : 0;
}

/* Advances the crossfade between rigs by one tick. Returns the new rig's weight, from 0 to 1. */
REALTIME static float advance_change(Graph *graph)
{
    if (!graph_is_changing(graph)) {
        return 1;
    }
    const Rig *rig = graph->playing.rig;
    if (graph->ticks_into_change >= WARM_UP_TICKS ||
        rig->played_frames >= rig->latency.onset_frames) {
        graph->ticks_into_change++;
    }
    const double faded_ticks = graph->ticks_into_change - WARM_UP_TICKS;
    return (float)clamp(faded_ticks / FADING_TICKS, 0, 1);
}

REALTIME void graph_update(Graph *graph, const TickState *tick_state, Master master)
{
    acoustics_update(&graph->render_context.acoustics, tick_state);
    inputs_update(&graph->inputs, tick_state, master.input_gain, !graph->has_played);
    const size_t reverb_outputs = returns_update(&graph->returns, &tick_state->reverb);
    RenderContext *render_context = &graph->render_context;
    /* The sends are closed while there is no reverb, so every source needs an update when the
     * reverb comes or goes. */
    render_context->acoustics.tick_state.has_changed |=
        (reverb_outputs > 0) != render_context->has_reverb;
    render_context->has_reverb = reverb_outputs > 0;
    const float new_weight = advance_change(graph);
    const size_t rig_outputs =
        larger(update_fading_rig(graph, &graph->playing, new_weight, master.gain),
               update_fading_rig(graph, &graph->leaving, 1 - new_weight, master.gain));
    graph->sends.channel_count = FIRST_LOCAL_SEND + larger(rig_outputs, reverb_outputs);
    graph->reverb_output.channel_count = reverb_outputs;
    graph->outputs.channel_count = slice_count(slice_within(graph->format.outputs, rig_outputs));
    graph->ambisonic.channel_count =
        larger(outgoing_count(&graph->playing), outgoing_count(&graph->leaving));
    fader_move(&graph->limiter_drive, master.limiter_drive, !graph->has_played);
    graph->has_played = true;
}

REALTIME static void render_fading_rig(Graph *graph, const FadingRig *fading, Span span)
{
    if (fading->rig == NULL) {
        return;
    }
    rig_render(fading->rig, &graph->inputs, graph->render_context.has_reverb, span);
    if (graph->render_context.has_reverb) {
        bus_mix(&graph->sends, &fading->rig->routing.mix.sends, graph->format.kernels,
                fader_curve(fading->weight), span);
    }
}

REALTIME static void finish_fading_rig(Graph *graph, const FadingRig *fading,
                                       HostTiming *host_timing, Span span)
{
    if (fading->rig == NULL) {
        return;
    }
    const Kernels *kernels = graph->format.kernels;
    const Curve gain = fader_curve(fading->fader);
    Rig *rig = fading->rig;
    rig_finish(rig, &graph->inputs, &graph->reverb_output, host_timing, span);
    const Bus outputs = bus_slice(&rig->outputs, graph->format.outputs);
    bus_mix(&graph->outputs, &outputs, kernels, gain, span);
    bus_mix(&graph->phones, &rig->ears, kernels, gain, span);
    if (rig->routing.hoa_bus != NULL) {
        bus_mix(&graph->ambisonic, &rig->routing.hoa_bus->outgoing, kernels, gain, span);
    }
}

REALTIME static void write_to_host(const Bus *bus, float *const *buffers, size_t count,
                                   size_t first_frame, Span span)
{
    for (size_t i = 0; i < count; i++) {
        if (buffers[i] != NULL) {
            memcpy(buffers[i] + first_frame,
                   i < bus->channel_count ? bus_channel(bus, i) : silent_tick,
                   span.frames * sizeof(float));
        }
    }
}

REALTIME void graph_render(Graph *graph, const Buffers *buffers, size_t first_frame,
                           const float *const *playback, HostTiming *host_timing, Span span)
{
    inputs_read(&graph->inputs, buffers->inputs, first_frame, playback, span);
    inputs_read_ambisonic(&graph->inputs, buffers->ambisonic_inputs, buffers->ambisonic_input_count,
                          first_frame, span);
    bus_clear(&graph->outputs, span);
    bus_clear(&graph->phones, span);
    bus_clear(&graph->ambisonic, span);
    if (graph->render_context.has_reverb) {
        bus_clear(&graph->sends, span);
    }
    render_fading_rig(graph, &graph->playing, span);
    render_fading_rig(graph, &graph->leaving, span);
    bus_clear(&graph->reverb_output, span);
    returns_render(&graph->returns, &graph->sends, &graph->reverb_output, host_timing, span);
    finish_fading_rig(graph, &graph->playing, host_timing, span);
    finish_fading_rig(graph, &graph->leaving, host_timing, span);
    const Curve drive = fader_curve(graph->limiter_drive);
    limiter_process(&graph->limiter, &graph->outputs, drive, span);
    limiter_process(&graph->phones_limiter, &graph->phones, drive, span);
    limiter_process(&graph->ambisonic_limiter, &graph->ambisonic, drive, span);

    write_to_host(&graph->phones, buffers->phones, EAR_COUNT, first_frame, span);
    write_to_host(&graph->outputs, buffers->outputs, buffers->output_count, first_frame, span);
    write_to_host(&graph->ambisonic, buffers->ambisonic_outputs, buffers->ambisonic_output_count,
                  first_frame, span);
}

REALTIME bool graph_is_muted(const Graph *graph)
{
    return fader_is_closed(graph->playing.fader) && fader_is_closed(graph->leaving.fader);
}

REALTIME bool graph_wipe(Graph *graph)
{
    size_t budget_frames = WIPED_FRAMES_PER_TICK;
    rig_wipe(graph->playing.rig);
    rig_wipe(graph->leaving.rig);
    return inputs_wipe(&graph->inputs, &budget_frames) &&
           returns_wipe(&graph->returns, &budget_frames) && !rig_holds_sound(graph->playing.rig) &&
           !rig_holds_sound(graph->leaving.rig);
}

REALTIME bool graph_holds_sound(const Graph *graph)
{
    return inputs_hold_sound(&graph->inputs) || returns_hold_sound(&graph->returns) ||
           rig_holds_sound(graph->playing.rig);
}

REALTIME float graph_limiter_gain(const Graph *graph)
{
    return fminf(graph->limiter.gain,
                 fminf(graph->phones_limiter.gain, graph->ambisonic_limiter.gain));
}
