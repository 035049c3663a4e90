/* Capture is the audio thread's side of recording. It copies the host's buffers into audio
 * FIFOs. */
#pragma once

#include "config/scene/outbox.h"
#include "dsp/graph/graph.h"
#include "soundfile/audio_fifo.h"

typedef enum {
    CAPTURE_INPUTS,
    CAPTURE_OUTPUTS,
    CAPTURE_HEADPHONES,
    CAPTURE_AMBISONIC,
    CAPTURE_BUS_COUNT,
} CaptureBus;
_Static_assert((int)CAPTURE_BUS_COUNT <= MAX_SLOTS_PER_KIND, "the outbox has a slot for each bus");

/* The control thread owns a capture. The audio thread uses it from when it is offered until
 * `is_finished` is true. */
typedef struct {
    uint32_t identity;
    AudioFifo fifo;
    atomic_bool is_finished;
    /* Counts the frames that did not fit into the FIFO. Silence replaces them later, so that the
     * recording keeps time. */
    size_t dropped_frames;
} Capture;

/* A zeroed struct captures nothing. */
typedef struct {
    /* The control thread puts a capture into an empty slot, and sends a CaptureChange with the
     * capture's identity. */
    _Atomic(Capture *) offered[CAPTURE_BUS_COUNT];
    Capture *running[CAPTURE_BUS_COUNT];
    atomic_ulong gaps;
} Captures;

REALTIME void captures_apply(Captures *captures, CaptureBus bus, CaptureChange change);

/* Call this after those frames of the buffers have been rendered. */
REALTIME void captures_write(Captures *captures, const Buffers *buffers, size_t first_frame,
                             size_t frames);
