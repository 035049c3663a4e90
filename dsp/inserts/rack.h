/* The inserts of one source, in the order of its chain. One that is not in the chain costs nothing.
 * They fade in and out as the chain changes, and those that change places fade out first. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/geometry.h"
#include "dsp/inserts/insert.h"

enum {
    /* A grain's source is given this long to get to its place, and the grain starts after that. */
    GRAIN_MOVING_TICKS = 4,
    GRAIN_LEAD_TICKS = GRAIN_MOVING_TICKS + FADER_LAG_TICKS + 2,
};

/* Where a voice of the fragmenter is to be. */
typedef struct {
    uint32_t source; /* that plays it, from 1; 0 if the voice is not in use or has had no grain */
    uint32_t count;  /* rises with each grain, GRAIN_LEAD_TICKS before it sounds */
    Vector share;    /* of the way across the zone on each axis, from 0 to 1 */
} GrainPlace;

/* Takes the voices that other sources play. */
typedef struct {
    /* To be mixed into that source, from 0, at that gain. The samples last only for the call. */
    void (*add)(void *context, size_t source, const float *samples, Curve gain, Span span);
    void *context;
} VoiceSink;

typedef struct Rack Rack;

/* NULL when out of memory. */
Rack *rack_create(const Format *format);
void rack_destroy(Rack *rack);

/* Starts a tick. With the aim's `at_once`, which is for the engine's first tick, nothing fades in.
 * `voice_gain` is the source's fader, which the voices that leave it follow. A voice whose source
 * does not exist stays at home. */
REALTIME void rack_update(Rack *rack, const InsertUpdate *update, float voice_gain);

/* Returns the span: the input itself, or one in the rack, or NULL for silence. */
REALTIME const float *rack_render(Rack *rack, const float *input, VoiceSink sink, Span span);

/* One for each of MAX_GRAIN_VOICES. */
REALTIME const GrainPlace *rack_grain_places(const Rack *rack);

REALTIME bool rack_holds_sound(const Rack *rack);

/* Between ticks, while it is not heard. The inserts' input then fades in. */
REALTIME void rack_clear(Rack *rack);
