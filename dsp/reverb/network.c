#include "dsp/reverb/network.h"

/* -200 dBFS. Below this in every line, a tail is over. */
static const float quiet_level = 1e-10F;

bool network_allocate(Network *network, const Blueprint *blueprint)
{
    const size_t tick_frames = blueprint->format.tick_frames;
    *network = (Network){.blueprint = blueprint, .excitation = ALLOCATE(float, tick_frames)};
    bool has_memory = network->excitation != NULL;
    for (size_t i = 0; i < blueprint->line_count && has_memory; i++) {
        const size_t frames = blueprint->line_frames[i] + blueprint->overhang_frames + tick_frames;
        has_memory = delay_line_allocate(&network->lines[i], frames, tick_frames);
    }
    for (size_t i = 0; i < blueprint->diffuser_count && has_memory; i++) {
        has_memory = allpass_allocate(&network->diffusers[i], blueprint->diffuser_frames[i]);
    }
    return has_memory;
}

void network_release(Network *network)
{
    for (size_t i = 0; i < MAX_LINES; i++) {
        free(network->lines[i].samples);
    }
    for (size_t i = 0; i < MAX_DIFFUSERS; i++) {
        free(network->diffusers[i].memory);
    }
    free(network->excitation);
}

REALTIME static void set_sections(Cascade *cascade, const Biquad *from, const Biquad *to)
{
    memcpy(cascade->from, from, BAND_SECTIONS * sizeof(Biquad));
    memcpy(cascade->to, to, BAND_SECTIONS * sizeof(Biquad));
}

REALTIME void network_tune(Network *network, const Tuning *from, const Tuning *to)
{
    set_sections(&network->level, from->level, to->level);
    for (size_t i = 0; i < network->blueprint->line_count; i++) {
        set_sections(&network->decays[i], from->decays[i], to->decays[i]);
    }
    for (size_t i = 0; i < network->blueprint->diffuser_count; i++) {
        network->diffuser_gains[i] = from->diffuser_gains[i];
        network->diffuser_changes[i] = to->diffuser_gains[i] - from->diffuser_gains[i];
    }
}

/* The lines are in order of length. */
REALTIME static void keep_ringing(Network *network)
{
    network->ringing_frames = network->lines[network->blueprint->line_count - 1].capacity;
}

REALTIME void network_feed(Network *network, const float *input, FilterQueue *queue)
{
    if (input != NULL) {
        keep_ringing(network);
    } else {
        network->ringing_frames -= smaller(network->ringing_frames, queue->span.frames);
    }
    if (network->ringing_frames > 0) {
        const Filtering job = {&network->level, input != NULL ? input : silent_tick,
                               network->excitation};
        filter_queue_add(queue, job, BAND_SECTIONS);
    }
}

REALTIME static void diffuse(Network *network, Span span)
{
    for (size_t i = 0; i < network->blueprint->diffuser_count; i++) {
        const float change = network->diffuser_changes[i];
        allpass_run(&network->diffusers[i], network->excitation, span.frames,
                    network->diffuser_gains[i] + change * span_time(span, 0),
                    change / (float)span.tick_frames);
    }
}

/* Every line is longer than a tick, so a whole span can leave them before any of it goes back. */
REALTIME void network_run(Network *network, const Bus *rows, Span span)
{
    const Blueprint *blueprint = network->blueprint;
    const Kernels *kernels = blueprint->format.kernels;
    diffuse(network, span);

    Filtering jobs[MAX_LINES];
    for (size_t i = 0; i < blueprint->line_count; i++) {
        const float *ends = delay_line_read(&network->lines[i], blueprint->line_frames[i]);
        jobs[i] = (Filtering){&network->decays[i], ends, bus_channel(rows, i)};
    }
    kernels->cascade(jobs, blueprint->line_count, BAND_SECTIONS, span);
    if (blueprint->type == REVERB_FDN) {
        kernels->hadamard(rows->samples, rows->stride, span.frames);
    }
    bool is_loud = false;
    for (size_t i = 0; i < blueprint->line_count; i++) {
        float *row = bus_channel(rows, i);
        kernels->mix(row, network->excitation, (Curve){blueprint->line_signs[i], 0, 0}, span);
        delay_line_write(&network->lines[i], row, span.frames);
        is_loud = is_loud || kernels->peak(row, span.frames) > quiet_level;
    }
    if (is_loud) {
        keep_ringing(network);
    }
}

REALTIME void network_tap(const Network *network, size_t number, float *output, Span span)
{
    const Blueprint *blueprint = network->blueprint;
    for (size_t i = 0; i < blueprint->line_count; i++) {
        const LineTap tap = blueprint->taps[number][i];
        const float *samples = delay_line_read(&network->lines[i], tap.delay_frames + span.frames);
        blueprint->format.kernels->mix(output, samples, (Curve){tap.gain, 0, 0}, span);
    }
}

REALTIME bool network_wipe(Network *network, size_t *budget_frames)
{
    if (network->ringing_frames > 0) {
        memset(network->level.state, 0, sizeof network->level.state);
        for (size_t i = 0; i < network->blueprint->diffuser_count; i++) {
            allpass_clear(&network->diffusers[i]);
        }
    }
    network->ringing_frames = 0;
    bool is_empty = true;
    for (size_t i = 0; i < network->blueprint->line_count; i++) {
        memset(network->decays[i].state, 0, sizeof network->decays[i].state);
        is_empty = delay_line_wipe(&network->lines[i], budget_frames) && is_empty;
    }
    return is_empty;
}
