/* What is done to the sources' sound between their inputs and their paths: one takes another's
 * input, is followed, goes through its rack, and gives voices to others. */
#pragma once

#include "dsp/analysis/follower.h"
#include "dsp/core/crossfade.h"
#include "dsp/inserts/rack.h"
#include "dsp/room/propagation_delay.h"

/* What the bay is told of one source, once a tick. Sources are from 0, and exist. */
struct ProcessorSettings {
    size_t source;
    size_t input;
    bool follows;
    size_t followed_input; /* its own number stands for whatever it plays */
    Threshold threshold;
    RackSettings rack;
    float fader; /* its gain and mute, for its voices */
};

typedef struct {
    /* Either is NULL until a worker has made one. */
    Follower *follower;
    Rack *rack;

    size_t input, old_input;
    Crossfade crossfade;
    const float *output; /* of this span */
    bool has_voices;     /* in this span */
} SourceProcessor;

typedef struct {
    Format format;
    SourceProcessor *processors; /* one for each source */
    Bus crossfade_buffers;       /* of two inputs */
    Bus voices;
    const ProcessorSettings *settings;
    size_t processor_count;
} InputStage;

/* False when out of memory; input_stage_release() is safe either way, and destroys the stations'
 * parts too.
 */
bool input_stage_allocate(InputStage *stage, const Format *format);
void input_stage_release(InputStage *stage);

/* Starts a tick. A source that has once had a treatment has one in every tick. */
REALTIME void input_stage_update(InputStage *stage, const TickState *tick_state, bool is_first);

/* Replaces the feeds' samples, and raises the peaks of those that it changes. */
REALTIME void input_stage_render(InputStage *stage, SourceSignal *signals, float *peaks, Span span);

/* That of silence, if the source has no follower. */
REALTIME const SignalFeatures *input_stage_features(const InputStage *stage, size_t source);

/* As rack_grain_places(); NULL if the source has no rack. */
REALTIME const GrainPlace *input_stage_grain_places(const InputStage *stage, size_t source);

REALTIME bool input_stage_holds_sound(const InputStage *stage);

/* Between ticks, while it is not heard. */
REALTIME void input_stage_clear(InputStage *stage);
