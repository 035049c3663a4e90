#include "dsp/reverb/delay_network.h"

/* This is -200 dBFS. The reverb tail has ended when every line is below this level. */
static const float quiet_level = 1e-10F;

bool delay_network_allocate(DelayNetwork *network, const NetworkDesign *design)
{
    const size_t tick_frames = design->format.tick_frames;
    *network = (DelayNetwork){.design = design, .excitation = ALLOCATE(float, tick_frames)};
    bool has_memory = network->excitation != NULL;
    for (size_t i = 0; i < design->line_count && has_memory; i++) {
        const size_t frames = design->line_frames[i] + design->overhang_frames + tick_frames;
        has_memory = delay_line_allocate(&network->lines[i], frames, tick_frames);
    }
    for (size_t i = 0; i < design->diffuser_count && has_memory; i++) {
        has_memory = allpass_allocate(&network->diffusers[i], design->diffuser_frames[i]);
    }
    return has_memory;
}

void delay_network_release(DelayNetwork *network)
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

REALTIME void delay_network_tune(DelayNetwork *network, const Tuning *from, const Tuning *to)
{
    set_sections(&network->level, from->level, to->level);
    for (size_t i = 0; i < network->design->line_count; i++) {
        set_sections(&network->decays[i], from->decays[i], to->decays[i]);
    }
    for (size_t i = 0; i < network->design->diffuser_count; i++) {
        network->diffuser_gains[i] = from->diffuser_gains[i];
        network->diffuser_changes[i] = to->diffuser_gains[i] - from->diffuser_gains[i];
    }
}

/* The lines are sorted by length, so the last line is the longest. */
REALTIME static void keep_ringing(DelayNetwork *network)
{
    network->ringing_frames = network->lines[network->design->line_count - 1].capacity;
}

REALTIME void delay_network_write(DelayNetwork *network, const float *input, FilterQueue *queue)
{
    if (input != NULL) {
        keep_ringing(network);
    } else {
        network->ringing_frames -= smaller(network->ringing_frames, queue->span.frames);
    }
    if (network->ringing_frames > 0) {
        const CascadeJob job = {&network->level, input != NULL ? input : silent_tick,
                                network->excitation};
        filter_queue_add(queue, job, BAND_SECTIONS);
    }
}

REALTIME static void diffuse(DelayNetwork *network, Span span)
{
    for (size_t i = 0; i < network->design->diffuser_count; i++) {
        const float change = network->diffuser_changes[i];
        allpass_run(&network->diffusers[i], network->excitation, span.frames,
                    network->diffuser_gains[i] + change * span_time(span, 0),
                    change / (float)span.tick_frames);
    }
}

/* Every line is longer than a tick, so a whole span can be read from the lines before any of it is
 * fed back. */
REALTIME void delay_network_run(DelayNetwork *network, const Bus *rows, Span span)
{
    const NetworkDesign *design = network->design;
    const Kernels *kernels = design->format.kernels;
    diffuse(network, span);

    CascadeJob jobs[MAX_LINES];
    for (size_t i = 0; i < design->line_count; i++) {
        const float *ends = delay_line_read(&network->lines[i], design->line_frames[i]);
        jobs[i] = (CascadeJob){&network->decays[i], ends, bus_channel(rows, i)};
    }
    kernels->cascade(jobs, design->line_count, BAND_SECTIONS, span);
    if (design->type == REVERB_FDN) {
        kernels->hadamard(rows->samples, rows->stride, span.frames);
    }
    bool is_loud = false;
    for (size_t i = 0; i < design->line_count; i++) {
        float *row = bus_channel(rows, i);
        kernels->mix(row, network->excitation, (Curve){design->line_signs[i], 0, 0}, span);
        delay_line_write(&network->lines[i], row, span.frames);
        is_loud = is_loud || kernels->peak(row, span.frames) > quiet_level;
    }
    if (is_loud) {
        keep_ringing(network);
    }
}

REALTIME void delay_network_tap(const DelayNetwork *network, size_t return_index, float *output,
                                Span span)
{
    const NetworkDesign *design = network->design;
    for (size_t i = 0; i < design->line_count; i++) {
        const LineTap tap = design->taps[return_index][i];
        const float *samples = delay_line_read(&network->lines[i], tap.delay_frames + span.frames);
        design->format.kernels->mix(output, samples, (Curve){tap.gain, 0, 0}, span);
    }
}

REALTIME bool delay_network_wipe(DelayNetwork *network, size_t *budget_frames)
{
    if (network->ringing_frames > 0) {
        memset(network->level.state, 0, sizeof network->level.state);
        for (size_t i = 0; i < network->design->diffuser_count; i++) {
            allpass_clear(&network->diffusers[i]);
        }
    }
    network->ringing_frames = 0;
    bool is_empty = true;
    for (size_t i = 0; i < network->design->line_count; i++) {
        memset(network->decays[i].state, 0, sizeof network->decays[i].state);
        is_empty = delay_line_wipe(&network->lines[i], budget_frames) && is_empty;
    }
    return is_empty;
}
