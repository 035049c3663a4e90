/* One delay network carries the global input to every return. Each local input has its own copy of
 * the network, from which only its own return is tapped. A copy sleeps unless a `chowning` source
 * is on that side. */
#include "dsp/reverb/algorithmic.h"

#include "dsp/reverb/delay_network.h"

typedef struct {
    Tank tank;
    NetworkDesign design;
    Tuning tuning;
    bool is_tuned;
    bool is_moving;
    size_t return_count;
    DelayNetwork *networks; /* The local networks come first, and the global one is last. */
    Bus rows;
} Algorithmic;

static void destroy(Tank *tank)
{
    Algorithmic *reverb = (Algorithmic *)tank;
    for (size_t i = 0; reverb->networks != NULL && i <= reverb->return_count; i++) {
        delay_network_release(&reverb->networks[i]);
    }
    free(reverb->networks);
    free(reverb->design.taps);
    free(reverb->rows.samples);
    free(reverb);
}

REALTIME static void tune(Tank *tank, const Bands *t60_seconds)
{
    Algorithmic *reverb = (Algorithmic *)tank;
    if (t60_seconds == NULL && !reverb->is_moving) {
        return;
    }
    const Tuning old = reverb->tuning;
    if (t60_seconds != NULL) {
        network_design_tune(&reverb->design, *t60_seconds, &reverb->tuning);
    }
    for (size_t i = 0; i <= reverb->return_count; i++) {
        delay_network_tune(&reverb->networks[i], reverb->is_tuned ? &old : &reverb->tuning,
                           &reverb->tuning);
    }
    reverb->is_tuned = true;
    reverb->is_moving = t60_seconds != NULL;
}

REALTIME static void render(Tank *tank, TankInputs inputs, const Bus *returns,
                            HostTiming *host_timing, Span span)
{
    (void)host_timing;
    Algorithmic *reverb = (Algorithmic *)tank;
    const size_t count = reverb->return_count;
    FilterQueue queue = {.kernels = reverb->design.format.kernels, .span = span};
    for (size_t i = 0; i <= count; i++) {
        delay_network_write(&reverb->networks[i], i < count ? inputs.locals[i] : inputs.global,
                            &queue);
    }
    filter_queue_flush(&queue);

    tank->is_ringing = false;
    for (size_t i = 0; i <= count; i++) {
        DelayNetwork *network = &reverb->networks[i];
        if (network->ringing_frames == 0) {
            continue;
        }
        tank->is_ringing = true;
        delay_network_run(network, &reverb->rows, span);
        const size_t first = i < count ? i : 0;
        const size_t end = i < count ? i + 1 : count;
        for (size_t return_index = first; return_index < end; return_index++) {
            delay_network_tap(network, return_index, bus_channel(returns, return_index), span);
        }
    }
}

REALTIME static bool wipe(Tank *tank, size_t *budget_frames)
{
    Algorithmic *reverb = (Algorithmic *)tank;
    bool is_empty = true;
    for (size_t i = 0; i <= reverb->return_count && is_empty; i++) {
        is_empty = delay_network_wipe(&reverb->networks[i], budget_frames);
    }
    return is_empty;
}

Tank *algorithmic_create(const EngineFormat *format, ReverbType type, size_t return_count)
{
    static const TankKind kind = {false, destroy, tune, render, wipe};
    Algorithmic *reverb = ALLOCATE(Algorithmic, 1);
    if (reverb == NULL) {
        return NULL;
    }
    reverb->tank.kind = &kind;
    reverb->return_count = return_count;
    reverb->networks = ALLOCATE(DelayNetwork, return_count + 1);
    bool has_memory = reverb->networks != NULL &&
                      bus_allocate(&reverb->rows, MAX_LINES, format->tick_frames) &&
                      network_design_init(&reverb->design, format, type, return_count);
    for (size_t i = 0; i <= return_count && has_memory; i++) {
        has_memory = delay_network_allocate(&reverb->networks[i], &reverb->design);
    }
    if (!has_memory) {
        destroy(&reverb->tank);
        return NULL;
    }
    return &reverb->tank;
}
