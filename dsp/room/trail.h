/* What a source has played and where it has been, for the paths that hear it late. A worker makes
 * a trail, the audio thread fills it, and the control thread destroys it. */
#pragma once

#include "dsp/core/delay_line.h"
#include "dsp/core/format.h"
#include "dsp/core/scenery.h"

typedef struct {
    Vector position;
    bool is_rough;
} Footprint;

typedef struct {
    DelayLine sound;
    size_t longest_frames; /* the delay that it is made for */
    size_t reach_frames;   /* the longest that it has filled for so far */

    Footprint *footprints; /* a ring, with one for each tick */
    size_t footprint_capacity;
    size_t newest;
    size_t known_count; /* since the source last leapt */
    size_t still_ticks;
} Trail;

/* A source as the paths find it. */
typedef struct {
    const float *samples; /* this span's; NULL if it is silent */
    Trail *trail;         /* NULL until something needs one */
} Feed;

/* NULL when out of memory. */
Trail *trail_create(const Format *format, size_t longest_frames);
void trail_destroy(Trail *trail);

/* Starts a tick. */
REALTIME void trail_note(Trail *trail, const Emitter *emitter);

/* NULL is silence. */
REALTIME void trail_write(Trail *trail, const float *samples, Span span);

/* Where the source was. Before its last leap, it counts as having stood where it landed. */
REALTIME Footprint trail_recall(const Trail *trail, double ticks_ago);
