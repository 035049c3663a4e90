#include "dsp/graph.h"

#include "dsp/limiter.h"

enum {
    /* A new rig first plays unheard, so that its filters fill and it comes in with no edge. */
    WARM_UP_TICKS = 6,
    CROSSFADE_TICKS = 20,
    /* A fader reaches its level two ticks after it is given it. */
    CHANGE_TICKS = WARM_UP_TICKS + CROSSFADE_TICKS + 2,
    /* The master bus has the two phones channels and then the outputs. */
    FIRST_OUTPUT = EAR_COUNT,
};

typedef struct {
    Rig *rig;
    Fader fader;
} Deck;

struct Graph {
    Format format;
    Sources sources;
    Deck playing;
    Deck leaving; /* has a rig only during a change */
    int ticks_into_change;
    Bus master;
    Fader limiter_drive;
    Limiter limiter;
    bool has_played;
};

Graph *graph_create(Rig *rig)
{
    Graph *graph = ALLOCATE(Graph, 1);
    if (graph == NULL) {
        rig_destroy(rig);
        return NULL;
    }
    const Format format = rig->format;
    graph->format = format;
    graph->playing.rig = rig;
    graph->limiter = limiter_at_rest(format.kernels, format.sample_rate);
    graph->sources.is_sounding = ALLOCATE(bool, format.source_count);
    if (graph->sources.is_sounding == NULL ||
        !bus_allocate(&graph->sources.bus, format.source_count, format.tick_frames) ||
        !bus_allocate(&graph->master, FIRST_OUTPUT + MAX_OUTPUTS, format.tick_frames)) {
        graph_destroy(graph);
        return NULL;
    }
    return graph;
}

void graph_destroy(Graph *graph)
{
    if (graph == NULL) {
        return;
    }
    rig_destroy(graph->playing.rig);
    rig_destroy(graph->leaving.rig);
    free(graph->sources.is_sounding);
    free(graph->sources.bus.samples);
    free(graph->master.samples);
    free(graph);
}

REALTIME void graph_change_rig(Graph *graph, Rig *rig)
{
    graph->leaving = graph->playing;
    graph->playing = (Deck){.rig = rig};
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
    graph->leaving = (Deck){0};
    return faded;
}

REALTIME static void aim_deck(Graph *graph, Deck *deck, const Placement *placements, float gain)
{
    rig_aim(deck->rig, placements);
    fader_move(&deck->fader, gain, !graph->has_played);
    const size_t channel_count = FIRST_OUTPUT + deck->rig->outputs.channel_count;
    if (channel_count > graph->master.channel_count) {
        graph->master.channel_count = channel_count;
    }
}

REALTIME void graph_aim(Graph *graph, const Placement *placements, Master master)
{
    float arrived = 1;
    graph->master.channel_count = 0;
    if (graph_is_changing(graph)) {
        graph->ticks_into_change++;
        const double faded_ticks = graph->ticks_into_change - WARM_UP_TICKS;
        arrived = (float)clamp(faded_ticks / CROSSFADE_TICKS, 0, 1);
        aim_deck(graph, &graph->leaving, placements, master.gain * (1 - arrived));
    }
    aim_deck(graph, &graph->playing, placements, master.gain * arrived);
    fader_move(&graph->limiter_drive, master.limiter_drive, !graph->has_played);
    graph->has_played = true;
}

REALTIME static void read_inputs(Graph *graph, const Buffers *buffers, size_t first_frame,
                                 Span span)
{
    const Kernels *kernels = graph->format.kernels;
    for (size_t source = 0; source < graph->format.source_count; source++) {
        float *samples = bus_channel(&graph->sources.bus, source);
        if (buffers->inputs[source] != NULL) {
            kernels->sanitise(samples, buffers->inputs[source] + first_frame, span.frames);
        } else {
            memset(samples, 0, span.frames * sizeof(float));
        }
        graph->sources.is_sounding[source] = kernels->peak(samples, span.frames) > 0;
    }
}

REALTIME static void play_deck(Graph *graph, const Deck *deck, Span span)
{
    const Kernels *kernels = graph->format.kernels;
    const Curve gain = fader_curve(deck->fader);
    rig_render(deck->rig, &graph->sources, span);
    for (size_t output = 0; output < deck->rig->outputs.channel_count; output++) {
        const float *samples = bus_channel(&deck->rig->outputs, output);
        kernels->mix(bus_channel(&graph->master, FIRST_OUTPUT + output), samples, gain, span);
        if (deck->rig->head != NULL) {
            kernels->mix(bus_channel(&graph->master, output), samples, gain, span);
        }
    }
}

REALTIME static void write_channel(const Graph *graph, size_t channel, float *buffer,
                                   size_t first_frame, Span span)
{
    if (buffer == NULL) {
        return;
    }
    const size_t bytes = span.frames * sizeof(float);
    if (channel < graph->master.channel_count) {
        memcpy(buffer + first_frame, bus_channel(&graph->master, channel), bytes);
    } else {
        memset(buffer + first_frame, 0, bytes);
    }
}

REALTIME void graph_render(Graph *graph, const Buffers *buffers, size_t first_frame, Span span)
{
    read_inputs(graph, buffers, first_frame, span);

    bus_clear(&graph->master, span);
    play_deck(graph, &graph->playing, span);
    if (graph_is_changing(graph)) {
        play_deck(graph, &graph->leaving, span);
    }
    limiter_process(&graph->limiter, &graph->master, fader_curve(graph->limiter_drive), span);

    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        write_channel(graph, ear, buffers->phones[ear], first_frame, span);
    }
    for (size_t output = 0; output < buffers->output_count; output++) {
        write_channel(graph, FIRST_OUTPUT + output, buffers->outputs[output], first_frame, span);
    }
}

REALTIME bool graph_is_muted(const Graph *graph)
{
    return fader_is_closed(graph->playing.fader) && fader_is_closed(graph->leaving.fader);
}

REALTIME float graph_limiter_gain(const Graph *graph)
{
    return graph->limiter.gain;
}
