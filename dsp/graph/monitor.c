#include "dsp/graph/monitor.h"

#include "dsp/filters/integer_delay.h"

/* This is +20 dB. It limits the gain of a loudspeaker that is much nearer than the furthest one. */
static const double max_gain = 10;
static const double longest_delay_seconds = 1;

/* A virtual loudspeaker's gain and delay model the way through the air, which undoes the
 * loudspeaker alignment as it does in the venue. The furthest loudspeaker keeps the level of its
 * feed, and the nearest keeps the timing of its feed. */
typedef struct {
    Vector direction;
    double distance;
    uint32_t output;
    float gain;
    double delay_metres;
    IntegerDelay delay;
} VirtualSpeaker;

struct Monitor {
    EngineFormat format;
    VirtualSpeaker speakers[MAX_OUTPUTS];
    size_t count;
    size_t delay_frames;
    Bus buffers;
    Renderer *binaural;
    Routing *scene; /* This is NULL if the monitor plays the loudspeakers' feeds. */
    Mix mix;
};

static bool place_speaker(Monitor *monitor, const Loudspeaker *real, Compensation compensation,
                          double max_metres)
{
    const EngineFormat *format = &monitor->format;
    const double distance = vector_length(real->position);
    VirtualSpeaker *speaker = &monitor->speakers[monitor->count++];
    *speaker = (VirtualSpeaker){
        .direction = vector_direction(real->position),
        .distance = is_off_centre(distance) ? distance : NEAR_FIELD_REACH,
        .output = real->output,
        .gain = (float)fmin(1 / compensation.gain, max_gain),
        .delay_metres =
            fmin(max_metres - compensation.metres, longest_delay_seconds * SLOWEST_SOUND),
    };
    const size_t frames =
        (size_t)lrint(speaker->delay_metres / SLOWEST_SOUND * format->sample_rate);
    monitor->delay_frames = larger(monitor->delay_frames, frames);
    return integer_delay_allocate(&speaker->delay, frames, format->tick_frames);
}

/* The reverb's returns have not been aligned, so `undoes_alignment` is false when the virtual
 * loudspeakers play those returns. */
static bool place_speakers(Monitor *monitor, const Layout *layout, bool undoes_alignment)
{
    Compensation compensations[MAX_OUTPUTS];
    double max_metres = 0;
    for (size_t i = 0; i < layout->count; i++) {
        compensations[i] = undoes_alignment ? layout_compensation(layout, &layout->speakers[i])
                                            : (Compensation){0, 1};
        max_metres = fmax(max_metres, compensations[i].metres);
    }
    bool has_memory = bus_allocate(&monitor->buffers, layout->count, monitor->format.tick_frames);
    for (size_t i = 0; i < layout->count && has_memory; i++) {
        has_memory = place_speaker(monitor, &layout->speakers[i], compensations[i], max_metres);
    }
    return has_memory;
}

static bool add_scene(Monitor *monitor, const RoutingSetup *setup, Error *error)
{
    RoutingSetup for_ears = *setup;
    for_ears.layout = &(Layout){.output_count = EAR_COUNT};
    monitor->scene = ALLOCATE(Routing, 1);
    return monitor->scene != NULL && routing_build(monitor->scene, &for_ears, error);
}

static bool build(Monitor *monitor, MonitorMode mode, const RoutingSetup *setup, Error *error)
{
    monitor->format = *setup->format;
    if (!bus_allocate(&monitor->mix.feeds[FEED_CENTRED], EAR_COUNT, setup->format->tick_frames) ||
        !place_speakers(monitor, setup->layout, mode == MONITOR_SPEAKERS) ||
        (mode == MONITOR_SOURCES && !add_scene(monitor, setup, error))) {
        return false;
    }
    const MethodSetup speakers = {monitor->format, monitor->count, .hrtf = setup->hrtf,
                                  .brir_tail = setup->brir_tail};
    monitor->mix.brir_tail = setup->brir_tail != NULL ? setup->brir_tail->inputs : (Bus){0};
    monitor->binaural = binaural_method.create(&speakers, error);
    return monitor->binaural != NULL;
}

Monitor *monitor_create(MonitorMode mode, const RoutingSetup *setup, Error *error)
{
    Monitor *monitor = ALLOCATE(Monitor, 1);
    error_set(error, OUT_OF_MEMORY);
    if (monitor == NULL || !build(monitor, mode, setup, error)) {
        monitor_destroy(monitor);
        return NULL;
    }
    return monitor;
}

void monitor_destroy(Monitor *monitor)
{
    if (monitor == NULL) {
        return;
    }
    for (size_t i = 0; i < monitor->count; i++) {
        free(monitor->speakers[i].delay.line.samples);
    }
    if (monitor->scene != NULL) {
        routing_release(monitor->scene);
    }
    binaural_method.destroy(monitor->binaural);
    free(monitor->scene);
    free(monitor->buffers.samples);
    free(monitor->mix.feeds[FEED_CENTRED].samples);
    free(monitor);
}

Bus monitor_ears(const Monitor *monitor)
{
    return monitor->mix.feeds[FEED_CENTRED];
}

size_t monitor_delay_frames(const Monitor *monitor)
{
    return monitor->delay_frames;
}

REALTIME void monitor_update(Monitor *monitor, const RenderContext *render_context, bool at_once)
{
    const Acoustics *acoustics = &render_context->acoustics;
    for (size_t i = 0; i < monitor->count; i++) {
        VirtualSpeaker *speaker = &monitor->speakers[i];
        const double frames = speaker->delay_metres * acoustics->frames_per_metre;
        integer_delay_update(&speaker->delay, (size_t)lrint(frames), at_once);
        if (at_once || acoustics->tick_state.has_changed) {
            const Placement placement = placement_of_point(
                rotation_undo(acoustics->tick_state.rotation, speaker->direction),
                speaker->distance);
            binaural_method.update(monitor->binaural, &(PathUpdate){&placement, i, speaker->gain,
                                                                    at_once, render_context});
        } else {
            binaural_method.hold(monitor->binaural, i);
        }
    }
    if (monitor->scene != NULL) {
        routing_update(monitor->scene, render_context);
    }
}

/* Returns the virtual loudspeaker's delayed signal, or NULL if it is silent. */
REALTIME static const float *feed_speaker(Monitor *monitor, size_t number, const Bus *bus,
                                          Curve fade_in, Span span)
{
    const Kernels *kernels = monitor->format.kernels;
    VirtualSpeaker *speaker = &monitor->speakers[number];
    if (!slice_has(slice_within(monitor->format.outputs, bus->channel_count), speaker->output)) {
        return NULL;
    }
    float *buffer = bus_channel(&monitor->buffers, number);
    copy_at_gain(kernels, buffer, bus_channel(bus, speaker->output), fade_in, span);
    return unless_silent(kernels, integer_delay_run(&speaker->delay, kernels, buffer, buffer, span),
                         span);
}

REALTIME void monitor_render(Monitor *monitor, MonitorInputs monitored, Curve fade_in, Span span)
{
    const Bus *ears = &monitor->mix.feeds[FEED_CENTRED];
    const Bus *bus = monitor->scene != NULL ? monitored.returns : monitored.outputs;
    const float *signals[MAX_OUTPUTS];
    for (size_t i = 0; i < monitor->count; i++) {
        signals[i] = feed_speaker(monitor, i, bus, fade_in, span);
    }
    bus_clear(ears, span);
    binaural_method.render(monitor->binaural, signals, &monitor->mix, span);
    if (monitor->scene != NULL) {
        routing_render(monitor->scene, monitored.inputs, fade_in, span);
        bus_mix(ears, &monitor->scene->mix.feeds[FEED_CENTRED], monitor->format.kernels, FULL_GAIN,
                span);
    }
}
