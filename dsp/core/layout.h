#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/slice.h"
#include "dsp/core/geometry.h"

enum {
    MAX_IMAGINARY = 32
};

/* Nearer to the centre than this, in metres, a loudspeaker has no direction. */
#define LEAST_SPEAKER_DISTANCE 0.01

/* One that was put at just that distance may have come a little nearer through rounding. */
static inline bool is_off_centre(double speaker_distance)
{
    return speaker_distance >= LEAST_SPEAKER_DISTANCE - NEGLIGIBLE;
}

/* The controls of a loudspeaker that move with no new rig. */
typedef enum {
    TRIM_GAIN,  /* dB */
    TRIM_DELAY, /* seconds */
    TRIM_MUTE,
    TRIM_SOLO,
    TRIM_TEST,
    TRIM_COUNT,
} Trim;

typedef struct {
    Vector position;
    uint32_t output; /* from 0; no two are the same */
    bool is_sub;
    bool is_disabled;
    uint32_t number; /* the N of its addresses, from 0 */
    /* Tells it from those that had its number in other layouts. Never 0. */
    uint32_t identity;
    double trims[TRIM_COUNT]; /* as they were when the rig was ordered */
    double high_pass_hz;      /* 0 for none */
} Loudspeaker;

/* Loudspeakers that have passed config/scene/venue.c's checks. */
typedef struct {
    Loudspeaker speakers[MAX_OUTPUTS];
    size_t count;
    size_t output_count; /* up to the highest output in use, gaps included */
    Vector imaginary[MAX_IMAGINARY];
    size_t imaginary_count;
} Layout;

/* The main loudspeakers are those that sources are panned among. */
static inline bool loudspeaker_is_main(const Loudspeaker *speaker)
{
    return !speaker->is_sub && !speaker->is_disabled;
}

static inline bool loudspeaker_is_disabled(const Loudspeaker *speaker)
{
    return speaker->is_disabled;
}

static inline bool loudspeaker_is_working_sub(const Loudspeaker *speaker)
{
    return speaker->is_sub && !speaker->is_disabled;
}

size_t layout_count(const Layout *layout, bool (*is_counted)(const Loudspeaker *));
/* Copies the main ones, and returns how many: one at least. */
size_t layout_list_main(const Layout *layout, Loudspeaker *speakers);
/* Whether none of those is more than 5 degrees from the horizon. */
bool layout_is_flat(const Layout *layout);

/* Whether any of those outputs is a subwoofer's, and so plays something of all the others. */
bool layout_has_sub_among(const Layout *layout, Slice outputs);

/* Fills a gain for each output, for bass that has no direction. The subwoofers share it, or if
 * there are none the main loudspeakers; the gains sum to 1, since bass adds up in phase. */
void layout_share_bass(const Layout *layout, float *gains);

/* What makes a loudspeaker sound, at the centre, as if it stood as far away as the furthest. */
typedef struct {
    double metres; /* of delay */
    double gain;
} Compensation;

/* Disabled loudspeakers count, so that the others stay as they are when one fails. */
Compensation layout_compensation(const Layout *layout, const Loudspeaker *speaker);

/* What a listener at the centre makes of a gain for each output (Gerzon 1992). */
typedef struct {
    double power;
    /* Points to where the sound seems to be, and is 1 long for a single loudspeaker. */
    Vector energy;
} GerzonMeasures;

GerzonMeasures layout_gerzon_measures(const Layout *layout, const double *gains);
