#include "engine/realtime/capture.h"

enum {
    /* This limit stops the filling of a gap from making one callback take too long. */
    MAX_SILENCE_FRAMES = 4 * MAX_TICK_FRAMES
};

REALTIME static void end(Capture **capture)
{
    if (*capture != NULL) {
        (*capture)->is_finished = true;
        *capture = NULL;
    }
}

REALTIME void captures_apply(Captures *captures, CaptureBus bus, CaptureChange change)
{
    Capture **running = &captures->running[bus];
    Capture *offered = captures->offered[bus];
    end(running);
    if (offered != NULL && offered->identity == change.identity) {
        *running = offered;
        captures->offered[bus] = NULL;
    }
    if (!change.is_on) {
        end(running);
    }
}

/* Returns NULL for a channel that the layout no longer has. */
REALTIME static const float *buffer_of(const Buffers *buffers, CaptureBus bus, size_t channel)
{
    switch (bus) {
    case CAPTURE_INPUTS:
        return buffers->inputs[channel];
    case CAPTURE_OUTPUTS:
        return channel < buffers->output_count ? buffers->outputs[channel] : NULL;
    case CAPTURE_HEADPHONES:
        return buffers->phones[channel];
    default:
        return channel < buffers->ambisonic_output_count ? buffers->ambisonic_outputs[channel]
                                                         : NULL;
    }
}

REALTIME static size_t free_frames(const AudioFifo *fifo)
{
    return fifo->capacity - (size_t)audio_fifo_filled(fifo);
}

REALTIME static void fill_gap(Capture *capture)
{
    AudioFifo *fifo = &capture->fifo;
    const size_t frames =
        smaller(smaller(capture->dropped_frames, free_frames(fifo)), MAX_SILENCE_FRAMES);
    for (size_t channel = 0; channel < fifo->channel_count && frames > 0; channel++) {
        audio_fifo_put(fifo, channel, NULL, frames);
    }
    fifo->written += frames;
    capture->dropped_frames -= frames;
}

REALTIME void captures_write(Captures *captures, const Buffers *buffers, size_t first_frame,
                             size_t frames)
{
    for (CaptureBus bus = 0; bus < CAPTURE_BUS_COUNT; bus++) {
        Capture *capture = captures->running[bus];
        if (capture == NULL) {
            continue;
        }
        AudioFifo *fifo = &capture->fifo;
        const bool was_in_gap = capture->dropped_frames > 0;
        fill_gap(capture);
        if (capture->dropped_frames > 0 || free_frames(fifo) < frames) {
            captures->gaps += was_in_gap ? 0 : 1;
            capture->dropped_frames += frames;
            continue;
        }
        for (size_t channel = 0; channel < fifo->channel_count; channel++) {
            const float *buffer = buffer_of(buffers, bus, channel);
            audio_fifo_put(fifo, channel, buffer != NULL ? buffer + first_frame : NULL, frames);
        }
        fifo->written += frames;
    }
}
