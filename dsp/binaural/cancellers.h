/* Crosstalk cancellation for transaural playback, with one canceller for each pair of loudspeakers.
 * A signal that is added to a canceller's two inputs arrives at the two ears of a listener at the
 * centre (the sweet spot). hrtf/crosstalk/design.c designs the filters. */
#pragma once

#include "dsp/binaural/pairs.h"
#include "dsp/convolution/filter_matrix.h"
#include "dsp/core/format.h"

typedef struct {
    HrtfSet *hrtf; /* The sources that play through the cancellers use this HRTF set. */
    SpeakerPairs pairs;
    /* Holds each pair's FilterMatrix responses, from the ear signals to the loudspeakers. */
    Bus responses[MAX_PAIRS];
    size_t latency_frames;
} CancellerDesign;

typedef struct {
    HrtfSet *hrtf;
    SpeakerPairs pairs;
    FilterMatrix matrices[MAX_PAIRS];
} Cancellers;

/* Takes a reference to the design's HRTF set. Returns NULL when out of memory. */
Cancellers *cancellers_create(const EngineFormat *format, const CancellerDesign *design);
void cancellers_destroy(Cancellers *cancellers);

/* Adds one span to the loudspeaker feeds. Call this after the methods have rendered. */
REALTIME void cancellers_render(Cancellers *cancellers, const Bus *feeds, Span span);
