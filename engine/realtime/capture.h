/* The audio thread's side of recording: it copies the host's buffers into spools. */
#pragma once

#include "config/scene/change.h"
#include "dsp/graph/graph.h"
#include "soundfile/audio_fifo.h"

typedef enum {
    CAPTURE_INPUTS,
    CAPTURE_OUTPUTS,
    CAPTURE_HEADPHONES,
    CAPTURE_AMBISONIC,
    CAPTURE_BUS_COUNT,
} CaptureBus;

/* The control thread's, lent to the audio thread from the offer until it is over. */
typedef struct {
    uint32_t identity;
    AudioFifo fifo;
    atomic_bool is_over;
    size_t dropped_frames; /* lost to a full spool, and made up with silence to keep time */
} Capture;

/* All zeros captures nothing. */
typedef struct {
    /* The control thread puts one in an empty place, and sends CONTROL_CAPTURE with its identity: 1
     * to start it, and later 0. */
    _Atomic(Capture *) offered[CAPTURE_BUS_COUNT];
    Capture *running[CAPTURE_BUS_COUNT];
    atomic_ulong gaps;
} Captures;

REALTIME void captures_apply(Captures *captures, const Change *change);

/* Once those frames of the buffers have been rendered. */
REALTIME void captures_write(Captures *captures, const Buffers *buffers, size_t first_frame,
                             size_t frames);
