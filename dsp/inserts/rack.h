/* A rack runs the insert effects of one source, in the order of its chain. An insert that is not in
 * the chain costs nothing. Inserts fade in and out as the chain changes, and an insert that moves
 * within the chain fades out first. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/geometry.h"
#include "dsp/inserts/insert.h"

enum {
    /* The source that plays a grain has this long to reach its position. The grain starts later. */
    GRAIN_MOVING_TICKS = 4,
    GRAIN_LEAD_TICKS = GRAIN_MOVING_TICKS + FADER_LAG_TICKS + 2,
};

/* This says where a voice of the fragmenter (the granular insert) should be. */
typedef struct {
    /* This source, from 1, plays the voice. It is 0 if the voice is unused or has had no grain. */
    uint32_t source;
    uint32_t count;  /* Rises with each grain, GRAIN_LEAD_TICKS before the grain sounds. */
    Vector fraction; /* This is the position within the zone, from 0 to 1 on each axis. */
} GrainPosition;

/* A voice sink receives the voices that other sources play. */
typedef struct {
    /* Mixes the samples into `source`, which is numbered from 0, at `gain`. The samples are valid
     * only during the call. */
    void (*add)(void *context, size_t source, const float *samples, Curve gain, Span span);
    void *context;
} VoiceSink;

typedef struct Rack Rack;

/* Returns NULL when out of memory. */
Rack *rack_create(const EngineFormat *format);
void rack_destroy(Rack *rack);

/* Call this at the start of each tick. If the update has `at_once`, which is for the engine's first
 * tick, nothing fades in. `voice_gain` is the source's fader, which also scales the voices sent to
 * other sources. A voice whose source does not exist stays with the rack's own source. */
REALTIME void rack_update(Rack *rack, const InsertUpdate *update, float voice_gain);

/* Returns the processed span. That is the input itself, a buffer in the rack, or NULL for
 * silence. */
REALTIME const float *rack_render(Rack *rack, const float *input, VoiceSink sink, Span span);

/* Returns an array of MAX_GRAIN_VOICES. */
REALTIME const GrainPosition *rack_grain_positions(const Rack *rack);

REALTIME bool rack_holds_sound(const Rack *rack);

/* Discards the sound in all inserts, whose inputs then fade in again. Call this between ticks,
 * while the rack is not heard. */
REALTIME void rack_clear(Rack *rack);
