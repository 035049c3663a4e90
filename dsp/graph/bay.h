/* What is done to the sources' sound between their inputs and their paths: one takes another's
 * input, is followed, goes through its rack, and gives voices to others. */
#pragma once

#include "dsp/analysis/follower.h"
#include "dsp/core/crossfade.h"
#include "dsp/inserts/rack.h"
#include "dsp/room/trail.h"

/* What the bay is told of one source, once a tick. Sources are from 0, and exist. */
struct Treatment {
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

    size_t input, leaving_input;
    Crossfade crossfade;
    const float *output; /* of this span */
    bool has_voices;     /* in this span */
} Station;

typedef struct {
    Format format;
    Station *stations; /* one for each source */
    Bus blends;        /* of two inputs */
    Bus voices;
    const Treatment *treatments;
    size_t treatment_count;
} Bay;

/* False when out of memory; bay_release() is safe either way, and destroys the stations' parts too.
 */
bool bay_allocate(Bay *bay, const Format *format);
void bay_release(Bay *bay);

/* Starts a tick. A source that has once had a treatment has one in every tick. */
REALTIME void bay_aim(Bay *bay, const Scenery *scenery, bool is_first);

/* Replaces the feeds' samples, and raises the peaks of those that it changes. */
REALTIME void bay_render(Bay *bay, Feed *feeds, float *peaks, Span span);

/* That of silence, if the source has no follower. */
REALTIME const Hearing *bay_hearing(const Bay *bay, size_t source);

/* As rack_grain_places(); NULL if the source has no rack. */
REALTIME const GrainPlace *bay_grain_places(const Bay *bay, size_t source);

REALTIME bool bay_holds_sound(const Bay *bay);

/* Between ticks, while it is not heard. */
REALTIME void bay_clear(Bay *bay);
