#include "dsp/graph/routing.h"

#include "dsp/reverb/reverb.h"

static bool add_hoa_bus(Routing *routing, const RoutingSetup *setup, Error *error)
{
    routing->rig_capacity.is_used[METHOD_AMBISONIC] = true;
    routing->hoa_bus = hoa_bus_create(setup->format, setup->hoa_bus, setup->layout, setup->hrtf,
                                      setup->brir_tail, error);
    if (routing->hoa_bus != NULL) {
        routing->mix.harmonics = routing->hoa_bus->bus;
    }
    return routing->hoa_bus != NULL;
}

static bool add_cancellers(Routing *routing, const CancellerDesign *design)
{
    routing->cancellers = cancellers_create(&routing->format, design);
    routing->delay_frames = design->latency_frames;
    for (size_t i = 0; routing->cancellers != NULL && i < design->pairs.count; i++) {
        routing->mix.pairs[i] = routing->cancellers->matrices[i].inputs;
    }
    return routing->cancellers != NULL;
}

static bool allocate(Routing *routing, const RoutingSetup *setup)
{
    const size_t tick_frames = routing->format.tick_frames;
    const size_t output_count = setup->layout->output_count;
    const size_t count =
        smaller(thread_pool_size(routing->format.pool), routing->format.source_count);
    Mix *mix = &routing->mix;
    mix->brir_tail = setup->brir_tail != NULL ? setup->brir_tail->inputs : (Bus){0};
    routing->partitions = ALLOCATE(PartitionRenderer, count);
    routing->partial_mixes = ALLOCATE(Mix, count - 1);
    if (routing->partitions == NULL || routing->partial_mixes == NULL) {
        return false;
    }
    routing->partition_count = count;
    return (setup->cancellers == NULL || add_cancellers(routing, setup->cancellers)) &&
           bus_allocate(&mix->feeds[FEED_CENTRED], output_count, tick_frames) &&
           bus_allocate(&mix->feeds[FEED_PLACED], output_count, tick_frames) &&
           bus_allocate(&mix->sends, FIRST_LOCAL_SEND + output_count, tick_frames);
}

static bool add_partition(Routing *routing, size_t number, const RoutingSetup *setup, Error *error)
{
    MethodSetup method_setup = {
        .format = routing->format,
        .source_partition =
            source_partition_of((PoolTask){number, thread_pool_size(routing->format.pool)},
                                routing->format.source_count),
        .layout = setup->layout,
        .rig_capacity = &routing->rig_capacity,
        .hrtf = setup->hrtf,
        .brir_tail = setup->brir_tail,
        .hoa_bus = routing->hoa_bus,
        .cancellers = routing->cancellers,
    };
    method_setup.format.source_count = method_setup.source_partition.count;
    if (number > 0 && !mix_allocate_like(&routing->partial_mixes[number - 1], &routing->mix)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    const bool is_built =
        partition_renderer_build(&routing->partitions[number], &method_setup, error);
    routing->delay_frames = larger(routing->delay_frames, routing->partitions[number].delay_frames);
    return is_built;
}

bool routing_build(Routing *routing, const RoutingSetup *setup, Error *error)
{
    routing->format = *setup->format;
    routing->rig_capacity = *setup->rig_capacity;
    const bool needs_hoa_bus =
        setup->rig_capacity->is_used[METHOD_AMBISONIC] || setup->hoa_bus->is_open;
    bool is_built = (allocate(routing, setup) || FAIL(error, OUT_OF_MEMORY)) &&
                    (!needs_hoa_bus || add_hoa_bus(routing, setup, error));
    for (size_t i = 0; i < routing->partition_count && is_built; i++) {
        is_built = add_partition(routing, i, setup, error);
    }
    return is_built;
}

void routing_release(Routing *routing)
{
    for (size_t i = 0; i < routing->partition_count; i++) {
        partition_renderer_release(&routing->partitions[i]);
    }
    for (size_t i = 0; i + 1 < routing->partition_count; i++) {
        mix_release(&routing->partial_mixes[i]);
    }
    free(routing->partitions);
    free(routing->partial_mixes);
    hoa_bus_destroy(routing->hoa_bus);
    cancellers_destroy(routing->cancellers);
    free(routing->mix.feeds[FEED_CENTRED].samples);
    free(routing->mix.feeds[FEED_PLACED].samples);
    free(routing->mix.sends.samples);
}

typedef struct {
    Routing *routing;
    const RenderContext *render_context;
} UpdateJob;

REALTIME static void update_partition(void *context, PoolTask task)
{
    const UpdateJob *job = context;
    if (task.number < job->routing->partition_count) {
        partition_renderer_update(&job->routing->partitions[task.number], job->render_context);
    }
}

REALTIME void routing_update(Routing *routing, const RenderContext *render_context)
{
    thread_pool_run(routing->format.pool, update_partition, &(UpdateJob){routing, render_context});
    if (routing->hoa_bus != NULL) {
        hoa_bus_update(routing->hoa_bus, &render_context->acoustics.tick_state,
                       !routing->has_played);
    }
    routing->has_played = true;
}

typedef struct {
    Routing *routing;
    const SourceSignal *source_signals;
    Curve fade_in;
    Span span;
} RenderJob;

REALTIME static void render_partition(void *context, PoolTask task)
{
    const RenderJob *job = context;
    Routing *routing = job->routing;
    if (task.number >= routing->partition_count) {
        return;
    }
    Mix *mix = &routing->mix;
    if (task.number > 0) {
        mix = &routing->partial_mixes[task.number - 1];
        mix_clear(mix, &routing->mix, job->span);
    }
    partition_renderer_render(&routing->partitions[task.number], job->source_signals, mix,
                              job->fade_in, job->span);
}

REALTIME void routing_render(Routing *routing, const Inputs *inputs, Curve fade_in, Span span)
{
    /* The cancellers and the BRIR tail clear their own inputs. */
    const Mix *mix = &routing->mix;
    bus_clear(&mix->feeds[FEED_CENTRED], span);
    bus_clear(&mix->feeds[FEED_PLACED], span);
    bus_clear(&mix->harmonics, span);
    if (mix->has_reverb) {
        bus_clear(&mix->sends, span);
    }
    thread_pool_run(routing->format.pool, render_partition,
                    &(RenderJob){routing, inputs->source_signals, fade_in, span});
    for (size_t i = 0; i + 1 < routing->partition_count; i++) {
        mix_add_to(&routing->partial_mixes[i], mix, routing->format.kernels, span);
    }
    if (routing->hoa_bus != NULL) {
        hoa_bus_render(routing->hoa_bus, &inputs->ambisonic, &mix->feeds[FEED_CENTRED], span);
    }
    if (routing->cancellers != NULL) {
        cancellers_render(routing->cancellers, &mix->feeds[FEED_CENTRED], span);
    }
}

REALTIME bool routing_has_sound(const Routing *routing)
{
    for (size_t i = 0; i < routing->partition_count; i++) {
        if (partition_renderer_has_sound(&routing->partitions[i])) {
            return true;
        }
    }
    return false;
}
