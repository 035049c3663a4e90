/* The input stage processes the sources between their inputs and their paths. A source can play
 * another source's input, have its level and pitch followed, go through its rack of inserts, and
 * send voices to other sources. */
#pragma once

#include "dsp/analysis/follower.h"
#include "dsp/core/crossfade.h"
#include "dsp/inserts/rack.h"
#include "dsp/room/propagation_delay.h"

/* The input stage gets these settings for a source once a tick. Sources and inputs are numbered
 * from 0, and must exist. */
struct ProcessorSettings {
    size_t source;
    size_t input;
    bool follows;
    size_t followed_input; /* The source's own number means whichever input the source plays. */
    Threshold threshold;
    RackSettings rack;
    /* This is the source's gain and mute. It scales the voices sent to other sources. */
    float fader;
};

typedef struct {
    /* Each of these is NULL until a worker has built it. */
    Follower *follower;
    Rack *rack;

    size_t input, old_input;
    Crossfade crossfade;
    const float *output; /* This holds the current span. */
    bool has_voices;     /* Another source has sent a voice to this source in the current span. */
} SourceProcessor;

typedef struct {
    EngineFormat format;
    SourceProcessor *processors; /* There is one for each source. */
    Bus crossfade_buffers;       /* These hold the mix of a source's old and new inputs. */
    Bus voices;
    const ProcessorSettings *settings;
    size_t processor_count;
} InputStage;

/* Returns false when out of memory. Call input_stage_release() in either case. It also destroys the
 * followers and racks. */
bool input_stage_allocate(InputStage *stage, const EngineFormat *format);
void input_stage_release(InputStage *stage);

/* Call this at the start of each tick. Once a source has had processor settings, it must have them
 * in every tick. */
REALTIME void input_stage_update(InputStage *stage, const TickState *tick_state, bool is_first);

/* Processes one span and replaces the samples of `signals`. For each source that it changes, it
 * raises the entry in `peaks` to the new signal's peak. */
REALTIME void input_stage_render(InputStage *stage, SourceSignal *signals, float *peaks, Span span);

/* Returns the features of silence if the source has no follower. */
REALTIME const SignalFeatures *input_stage_features(const InputStage *stage, size_t source);

/* Works like rack_grain_positions(), but returns NULL if the source has no rack. */
REALTIME const GrainPosition *input_stage_grain_positions(const InputStage *stage, size_t source);

REALTIME bool input_stage_holds_sound(const InputStage *stage);

/* Clears the sound in all racks. Call this between ticks, while the racks are not heard. */
REALTIME void input_stage_clear(InputStage *stage);
